package org.fairgrid.market.internal.response;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fairgrid.market.internal.response.HingeProgram.Hinge;

/**
 * Shrinks a {@link HingeProgram} without changing its optimum. Each multiplier lies between 0 and 1, which gives a range
 * for each variable's optimum. Those ranges show that some hinges are surely on or surely off, which fixes their
 * multipliers and narrows the ranges again. This repeats until nothing changes. Most periods lie well inside one price
 * tier, so what is left for the solver is small at any horizon.
 */
final class HingePresolve {
    private final HingeProgram program;
    private final double[] least;
    private final double[] most;
    private final double[] slope;
    private final double[] multipliers;
    private final BitSet open = new BitSet();

    HingePresolve(HingeProgram program) {
        this.program = program;
        slope = program.slope.clone();
        least = new double[slope.length];
        most = new double[slope.length];
        multipliers = new double[program.hinges.size()];
        open.set(0, multipliers.length);
        do {
            boundVariables();
        } while (decideHinges());
    }

    /** The variables whose optimum is still unknown. */
    int[] freeVariables() {
        return IntStream.range(0, slope.length).filter(j -> least[j] < most[j]).toArray();
    }

    /** The hinges that may be on, off or at their kink. */
    int[] openHinges() {
        return open.stream().toArray();
    }

    /** The program in the free variables and the open hinges, scaled so that the largest factor of a hinge is 1. */
    HingeProgram rest() {
        int[] free = freeVariables();
        double[] decided = decidedValues();
        double scale = open.stream()
                .mapToDouble(k -> program.hinges.get(k).largestFactor())
                .max()
                .orElseThrow();
        return new HingeProgram(
                Arrays.stream(free).mapToDouble(j -> slope[j] / scale).toArray(),
                Arrays.stream(free)
                        .mapToDouble(j -> program.curvature[j] / scale)
                        .toArray(),
                open.stream()
                        .mapToObj(k -> restrict(program.hinges.get(k), free, decided, scale))
                        .toList());
    }

    private Hinge restrict(Hinge hinge, int[] free, double[] decided, double scale) {
        int[] terms = IntStream.range(0, hinge.variables.length)
                .filter(i -> least[hinge.variables[i]] < most[hinge.variables[i]])
                .toArray();
        return new Hinge(
                Arrays.stream(terms)
                        .map(i -> Arrays.binarySearch(free, hinge.variables[i]))
                        .toArray(),
                Arrays.stream(terms).mapToDouble(i -> hinge.factors[i] / scale).toArray(),
                hinge.at(decided) / scale);
    }

    /** The optimum of each decided variable, and 0 for the free ones. */
    double[] decidedValues() {
        return IntStream.range(0, slope.length)
                .mapToDouble(j -> least[j] < most[j] ? 0 : least[j])
                .toArray();
    }

    /** The multiplier of each decided hinge, and 0 for the open ones. */
    double[] decidedMultipliers() {
        return multipliers.clone();
    }

    private void boundVariables() {
        double[] lowSlope = slope.clone();
        double[] highSlope = slope.clone();
        for (int k : openHinges()) {
            Hinge hinge = program.hinges.get(k);
            for (int i = 0; i < hinge.variables.length; i++) {
                double[] side = hinge.factors[i] < 0 ? lowSlope : highSlope;
                side[hinge.variables[i]] += hinge.factors[i];
            }
        }
        for (int j = 0; j < slope.length; j++) {
            least[j] = program.minimiser(j, highSlope[j]);
            most[j] = program.minimiser(j, lowSlope[j]);
        }
    }

    private boolean decideHinges() {
        int before = open.cardinality();
        for (int k : openHinges()) {
            Hinge hinge = program.hinges.get(k);
            if (extreme(hinge, most, least) <= 0) {
                open.clear(k);
            } else if (extreme(hinge, least, most) >= 0) {
                open.clear(k);
                multipliers[k] = 1;
                hinge.addTo(slope, 1);
            }
        }
        return open.cardinality() < before;
    }

    private static double extreme(Hinge hinge, double[] whereRising, double[] whereFalling) {
        double value = hinge.constant;
        for (int i = 0; i < hinge.variables.length; i++) {
            value += hinge.factors[i] * (hinge.factors[i] > 0 ? whereRising : whereFalling)[hinge.variables[i]];
        }
        return value;
    }
}
