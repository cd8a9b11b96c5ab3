package org.fairgrid.solver;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The dual simplex method in its active-set form. A vertex is n active constraints, the columns of a matrix M; its duals
 * solve M·y = cost and its point solves Mᵀx = bounds. A step swaps a violated constraint for an active one such that the
 * duals keep their signs. M keeps its size however many cuts are added, which suits branch and cut.
 */
final class DualSimplex {
    /** How a solve ended. {@link #bound} is valid in every case. */
    enum End {
        OPTIMAL,
        /** The bound has reached the cutoff; it is infinite if no point is feasible. */
        CUT_OFF,
        ITERATION_LIMIT
    }

    private static final int LONGEST_PROBE = 30;
    private static final int UPDATES_BETWEEN_FACTORS = 50;
    private static final double SMALLEST_PIVOT = 1e-7;
    /**
     * Both this and the perturbation, which breaks ties between degenerate vertices, are relative to a typical cost.
     */
    private static final double DUAL_TOLERANCE = 1e-9;

    private static final double PERTURBATION = 2e-8;

    private final Polytope polytope;
    private final int size;
    private final BasisFactor factor;
    private final Activities activities;
    private final double[] perturbedCost;
    private final double dualTolerance;
    private final int[] active;
    /** For each active constraint: 1 at its lower bound, −1 at its upper, 0 if they are equal. */
    private final double[] side;

    private final double[] duals;
    private final double[] reducedCost;
    private final double[] column;
    private final double[] edge;
    private final double[] work;
    private final int[] blockers;
    private boolean factored;
    private boolean current;
    private double bound;
    /** A running estimate of the bound, which is cheaper than proving it at every step. */
    private double estimate;

    DualSimplex(Polytope polytope) {
        this.polytope = polytope;
        size = polytope.variables;
        factor = new BasisFactor(size);
        activities = new Activities(polytope);
        active = new int[size];
        side = new double[size];
        duals = new double[size];
        reducedCost = new double[size];
        column = new double[size];
        edge = new double[size];
        work = new double[size];
        blockers = new int[size];
        double typical = typicalCost(polytope.cost);
        dualTolerance = DUAL_TOLERANCE * typical;
        perturbedCost = new double[size];
        SplittableRandom noise = new SplittableRandom(size);
        for (int j = 0; j < size; j++) {
            double range = Math.max(1, polytope.upper[j] - polytope.lower[j]);
            perturbedCost[j] = polytope.cost[j] + PERTURBATION * typical * (1 + noise.nextDouble()) / range;
        }
        startFromBounds();
    }

    double bound() {
        return bound;
    }

    double[] point() {
        return Arrays.copyOf(activities.value, size);
    }

    boolean isAt(int variable, double value) {
        return Math.abs(activities.value[variable] - value) < 1e-11;
    }

    /** By how much {@link #bound} rises for each unit that a variable moves up from its lower bound, or down if negative. */
    double reducedCost(int variable) {
        return reducedCost[variable];
    }

    void addCut(Linear cut) {
        activities.added(polytope.add(cut, false));
    }

    void setBounds(int variable, double lower, double upper) {
        if (lower == polytope.lower[variable] && upper == polytope.upper[variable]) {
            return;
        }
        polytope.lower[variable] = lower;
        polytope.upper[variable] = upper;
        activities.suspect(variable);
        for (int k = 0; k < size && current; k++) {
            if (active[k] == variable) {
                side[k] = 0;
                current = lower == upper && isAt(variable, lower);
            }
        }
    }

    /** The active constraints, for {@link #resume}. */
    int[] vertex() {
        return active.clone();
    }

    void resume(int[] vertex) {
        System.arraycopy(vertex, 0, active, 0, size);
        Arrays.fill(side, 0);
        activities.resetWeights();
        factored = false;
        current = false;
    }

    End solve(double cutoff) {
        for (int steps = 0; steps < 50 * size + 1000; steps += UPDATES_BETWEEN_FACTORS) {
            factored &= factor.lu.updateCount() < UPDATES_BETWEEN_FACTORS;
            if (!factored || !current) {
                refresh();
            }
            End end = iterate(cutoff, UPDATES_BETWEEN_FACTORS);
            if (end != End.ITERATION_LIMIT) {
                return end;
            }
        }
        return End.ITERATION_LIMIT;
    }

    /**
     * Strong branching: the bound that a few steps reach with a variable fixed. The current optimum is restored
     * afterwards.
     */
    double probe(int variable, double value, double cutoff) {
        int[] savedActive = active.clone();
        double[] savedSide = side.clone();
        double[] savedDuals = duals.clone();
        double savedBound = bound;
        boolean wasCurrent = current;
        double lower = polytope.lower[variable];
        double upper = polytope.upper[variable];
        int updates = factor.lu.updateCount();
        activities.save();
        polytope.lower[variable] = value;
        polytope.upper[variable] = value;
        activities.suspect(variable);
        iterate(cutoff, LONGEST_PROBE);
        double reached = bound;
        polytope.lower[variable] = lower;
        polytope.upper[variable] = upper;
        System.arraycopy(savedActive, 0, active, 0, size);
        Vectors.copy(savedSide, side);
        Vectors.copy(savedDuals, duals);
        factor.lu.keepUpdates(updates);
        activities.restore();
        current = wasCurrent;
        bound = savedBound;
        estimate = savedBound;
        return reached;
    }

    private End iterate(double cutoff, int steps) {
        End end = End.ITERATION_LIMIT;
        for (int step = 0; step < steps; step++) {
            int entering = activities.mostViolated();
            if (entering < 0) {
                end = End.OPTIMAL;
                break;
            }
            if (!enter(entering)) {
                if (provesInfeasible(entering)) {
                    bound = Double.POSITIVE_INFINITY;
                    current = false;
                    return End.CUT_OFF;
                }
                // Within rounding, this constraint can neither be met nor be proven infeasible. Ignoring it relaxes the
                // program, so bounds stay valid.
                activities.excuse(entering);
            }
            if (estimate >= cutoff && proveBound() >= cutoff) {
                return End.CUT_OFF;
            }
        }
        return proveBound() >= cutoff ? End.CUT_OFF : end;
    }

    private double proveBound() {
        bound = polytope.dualBound(1, active, duals, reducedCost);
        estimate = bound;
        return bound;
    }

    /** Returns false if no active constraint can leave, so that the duals can rise without end. */
    private boolean enter(int entering) {
        double sign = signOf(entering);
        Arrays.fill(work, 0);
        polytope.rows.addTo(entering, 1, work);
        factor.lu.solve(work, column);
        int leaving = ratioTest(sign);
        if (leaving < 0) {
            return false;
        }
        double pivot = column[leaving];
        double violation = activities.violation(entering);
        double dualStep = Math.max(0, sign * duals[leaving] / pivot);
        Arrays.fill(work, 0);
        work[leaving] = 1;
        factor.lu.solveTransposed(work, edge);
        activities.move(edge, sign * violation / pivot, entering, active[leaving], pivot);
        Vectors.addScaled(-sign * dualStep, column, duals);
        duals[leaving] = sign * dualStep;
        active[leaving] = entering;
        side[leaving] = polytope.lower[entering] == polytope.upper[entering] ? 0 : sign;
        factor.lu.replace(leaving, column);
        estimate += dualStep * violation;
        return true;
    }

    private double signOf(int violated) {
        return activities.value[violated] < polytope.lower[violated] ? 1 : -1;
    }

    /** Harris's two passes: of the constraints whose duals reach zero within tolerance, the one with the largest pivot. */
    private int ratioTest(double sign) {
        int count = 0;
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            double rate = sign * side[k] * column[k];
            if (rate > SMALLEST_PIVOT) {
                blockers[count++] = k;
                longest = Math.min(longest, (Math.max(0, side[k] * duals[k]) + dualTolerance) / rate);
            }
        }
        int leaving = -1;
        double largest = 0;
        for (int i = 0; i < count; i++) {
            int k = blockers[i];
            double rate = Math.abs(column[k]);
            if (rate > largest && side[k] * duals[k] <= longest * rate) {
                largest = rate;
                leaving = k;
            }
        }
        return leaving;
    }

    private boolean provesInfeasible(int entering) {
        double sign = signOf(entering);
        int[] constraints = Arrays.copyOf(active, size + 1);
        double[] ray = new double[size + 1];
        for (int k = 0; k < size; k++) {
            ray[k] = -sign * column[k];
        }
        constraints[size] = entering;
        ray[size] = sign;
        return polytope.dualBound(0, constraints, ray, work) > 1e-9;
    }

    /**
     * Computes the duals and the point afresh. Every variable has two finite bounds, so one of them suits a dual of
     * either sign.
     */
    private void refresh() {
        if (!(factored || factor.factor(polytope.rows, active)) || !computeDuals()) {
            startFromBounds();
            factor.factor(polytope.rows, active);
            computeDuals();
        }
        for (int k = 0; k < size; k++) {
            work[k] = side[k] < 0 ? polytope.upper[active[k]] : polytope.lower[active[k]];
        }
        factor.lu.solveTransposed(work, edge);
        activities.reset(edge, active);
        factored = true;
        current = true;
        proveBound();
    }

    /** Returns false if rounding has left a dual with a clearly wrong sign. */
    private boolean computeDuals() {
        Vectors.copy(perturbedCost, work);
        factor.lu.solve(work, duals);
        for (int k = 0; k < size; k++) {
            double lower = polytope.lower[active[k]];
            double upper = polytope.upper[active[k]];
            if (lower == upper) {
                side[k] = 0;
            } else if (upper == Double.POSITIVE_INFINITY) {
                side[k] = 1;
                if (!(duals[k] > -1e4 * dualTolerance)) {
                    return false;
                }
            } else if (side[k] == 0 || side[k] * duals[k] < -10 * dualTolerance) {
                side[k] = duals[k] < 0 ? -1 : 1;
            }
        }
        return true;
    }

    private void startFromBounds() {
        Arrays.setAll(active, j -> j);
        Arrays.fill(side, 0);
        activities.resetWeights();
    }

    /** The median size of the costs that are not zero. */
    private static double typicalCost(double[] cost) {
        double[] sizes = new double[cost.length];
        int count = 0;
        for (double value : cost) {
            if (value != 0) {
                sizes[count++] = Math.abs(value);
            }
        }
        Arrays.sort(sizes, 0, count);
        return count == 0 ? 1 : sizes[count / 2];
    }
}
