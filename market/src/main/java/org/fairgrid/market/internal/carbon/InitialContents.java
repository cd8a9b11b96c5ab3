package org.fairgrid.market.internal.carbon;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.internal.response.HingeAdmm;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The carbon that the stores hold before the first period, in tonnes by store and then by source.
 *
 * <p>A cyclic store starts with the tonnes per MWh that it ends with, source by source. What the stores end with is affine
 * in what they start with, so one pass over the horizon gives the equations: in it, each cyclic store starts with one tonne
 * of a source of its own.
 */
final class InitialContents {
    /** Less than this share of a store's capacity is the solver's noise. */
    private static final double NO_ENERGY = 1e-6;

    /** If all but this share of a store's first carbon is there again at the end, its equation says nothing. */
    private static final double NO_TURNOVER = 1e-9;

    static {
        HingeAdmm.silenceOjAlgo();
    }

    private final List<Storage> stores;
    private final Schedule schedule;
    private final CarbonSources sources;
    private final double hours;

    InitialContents(PowerSystem system, Schedule schedule, CarbonSources sources) {
        this.schedule = schedule;
        this.sources = sources;
        stores = system.leader().storage();
        hours = system.horizon().periodHours();
    }

    /**
     * Whether a cyclic store charges only to make up for its self-discharge. Its carbon would rise from day to day for ever,
     * so the books count what it charges as a loss.
     */
    boolean onlyLeaks(int s) {
        double noiseMwh = NO_ENERGY * stores.get(s).capacityMwh();
        return stores.get(s).initialCarbon().cyclic()
                && hours * schedule.storage().get(s).dischargeMw().sum() <= noiseMwh
                && lastMwh(s) <= firstMwh(s) + noiseMwh;
    }

    /** Takes the function from the stores' first contents to their last. */
    double[][] solve(UnaryOperator<double[][]> horizon) {
        int lines = sources.count();
        int[] cyclic = IntStream.range(0, stores.size())
                .filter(s -> stores.get(s).initialCarbon().cyclic() && firstMwh(s) > 0 && !onlyLeaks(s))
                .toArray();
        double[][] heldT = given(lines);
        if (cyclic.length == 0 || lines == 0) {
            return heldT;
        }
        double[][] marked = given(lines + cyclic.length);
        for (int i = 0; i < cyclic.length; i++) {
            marked[cyclic[i]][lines + i] = 1;
        }
        MatrixStore<Double> fixedPoint = fixedPoint(cyclic, horizon.apply(marked));
        for (int i = 0; i < cyclic.length; i++) {
            for (int g = 0; g < lines; g++) {
                heldT[cyclic[i]][g] = Math.max(0, fixedPoint.doubleValue(i, g));
            }
        }
        return heldT;
    }

    private double[][] given(int columns) {
        double[][] heldT = new double[stores.size()][columns];
        for (int s = 0; s < stores.size(); s++) {
            double tonnesPerMwh = stores.get(s).initialCarbon().tonnesPerMwh();
            if (tonnesPerMwh > 0) {
                heldT[s][sources.ofStore(s)] = tonnesPerMwh * firstMwh(s);
            }
        }
        return heldT;
    }

    /**
     * Solves X = ρ(B + A·X), where ρ is a store's first energy over its last. A store that only runs down, as in a window
     * of rolling operation, has no such value, and starts with the horizon's mean mix.
     */
    private MatrixStore<Double> fixedPoint(int[] cyclic, double[][] lastT) {
        int lines = sources.count();
        R064Store left = R064Store.FACTORY.make(cyclic.length, cyclic.length);
        R064Store right = R064Store.FACTORY.make(cyclic.length, lines);
        R064Store meanT = R064Store.FACTORY.make(cyclic.length, lines);
        double[] meanMix = meanMix();
        for (int i = 0; i < cyclic.length; i++) {
            int s = cyclic[i];
            double noiseMwh = NO_ENERGY * stores.get(s).capacityMwh();
            double ratio = firstMwh(s) / Math.max(lastMwh(s), noiseMwh);
            boolean renewed = lastMwh(s) > noiseMwh
                    && hours * schedule.storage().get(s).chargeMw().sum() > noiseMwh
                    && ratio * lastT[s][lines + i] < 1 - NO_TURNOVER;
            for (int k = 0; k < cyclic.length; k++) {
                left.set(i, k, (i == k ? 1 : 0) - (renewed ? ratio * lastT[s][lines + k] : 0));
            }
            for (int g = 0; g < lines; g++) {
                meanT.set(i, g, firstMwh(s) * meanMix[g]);
                right.set(i, g, renewed ? ratio * lastT[s][g] : meanT.doubleValue(i, g));
            }
        }
        LU<Double> factors = LU.R064.make(left);
        factors.decompose(left);
        if (!factors.isSolvable()) {
            return meanT;
        }
        MatrixStore<Double> solution = factors.getSolution(right);
        // Stores that only feed one another keep all their carbon, and the equations then have no solution above 0.
        double[] values = solution.toRawCopy1D();
        double noiseT = NO_TURNOVER * Arrays.stream(values).map(Math::abs).sum();
        return Arrays.stream(values).allMatch(tonnes -> tonnes >= -noiseT) ? solution : meanT;
    }

    /** Each source's tonnes over all the energy that the plants supply. */
    private double[] meanMix() {
        double suppliedMw = 0;
        for (CarbonSources.Plant plant : sources.plants()) {
            suppliedMw += plant.injectionMw().positivePart().sum();
        }
        for (Schedule.StoragePlan plan : schedule.storage()) {
            suppliedMw -= plan.dischargeMw().sum();
        }
        double[] mix = new double[sources.count()];
        double noiseMwh =
                NO_ENERGY * stores.stream().mapToDouble(Storage::capacityMwh).sum();
        for (CarbonSources.Plant plant : sources.plants()) {
            if (plant.emissions().isPresent() && hours * suppliedMw > noiseMwh) {
                mix[plant.source()] = plant.emissions().get().totalT() / (hours * suppliedMw);
            }
        }
        return mix;
    }

    private double firstMwh(int s) {
        return stores.get(s).initialSoc() * stores.get(s).capacityMwh();
    }

    private double lastMwh(int s) {
        Series energyMwh = schedule.storage().get(s).energyMwh();
        return energyMwh.get(energyMwh.size() - 1);
    }
}
