package org.fairgrid.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two branches, or ways, of each choice. "Down" fixes a binary, or the first of a pair, at 0. "Up" fixes a binary
 * at 1, or the second of a pair at 0.
 */
final class Branching {
    /** A choice this near to one of its ways counts as made. */
    static final double TOLERANCE = 1e-6;

    /** The last of a chain of decisions that leads from the root to a node. */
    record Decision(int choice, boolean up, @Nullable Decision earlier) {}

    private final List<Choice> choices;
    private final Box root;

    Branching(List<Choice> choices, Box root) {
        this.choices = List.copyOf(choices);
        this.root = root;
    }

    int size() {
        return choices.size();
    }

    Choice choice(int choice) {
        return choices.get(choice);
    }

    /** The variable that a way fixes. */
    int variable(int choice, boolean up) {
        if (choices.get(choice) instanceof Choice.Exclusive pair) {
            return up ? pair.second() : pair.first();
        }
        return ((Choice.Binary) choices.get(choice)).variable();
    }

    /** The value at which a way fixes its variable. */
    double value(int choice, boolean up) {
        return up && choices.get(choice) instanceof Choice.Binary ? 1 : 0;
    }

    /** How far a point is from one way of a choice, between 0 and 1. */
    double distance(int choice, boolean up, double[] point) {
        int variable = variable(choice, up);
        double distance = Math.abs(point[variable] - value(choice, up));
        return choices.get(choice) instanceof Choice.Binary || distance == 0
                ? distance
                : distance / root.upper[variable];
    }

    /** How far a point is from the nearer way. */
    double violation(int choice, double[] point) {
        return Math.min(distance(choice, false, point), distance(choice, true, point));
    }

    boolean hasWholeBinaries(double[] point) {
        for (int choice = 0; choice < size(); choice++) {
            if (choices.get(choice) instanceof Choice.Binary && violation(choice, point) > TOLERANCE) {
                return false;
            }
        }
        return true;
    }

    /** The choice that the point is farthest from having made, or −1 if it has made them all. */
    int mostViolated(double[] point) {
        int worst = -1;
        double largest = TOLERANCE;
        for (int choice = 0; choice < size(); choice++) {
            double violation = violation(choice, point);
            if (violation > largest) {
                largest = violation;
                worst = choice;
            }
        }
        return worst;
    }

    /** The bounds after a chain of decisions. */
    Box boxOf(@Nullable Decision last) {
        Box box = root.copy();
        for (Decision decision = last; decision != null; decision = decision.earlier()) {
            narrow(box, decision.choice(), decision.up());
        }
        return box;
    }

    void narrow(Box box, int choice, boolean up) {
        int variable = variable(choice, up);
        box.lower[variable] = Math.max(box.lower[variable], value(choice, up));
        box.upper[variable] = Math.min(box.upper[variable], value(choice, up));
    }
}
