package org.fairgrid.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.ProximalResponse;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * ADMM's step for the leader: its copies z of the followers' loads, each pulled towards a target. Every step has the
 * same pattern, so each solve starts from the one before.
 *
 * @param nearMw any loads near the answer; the variables are departures from them, which keeps the costs small
 * @param maxExportsMw for each follower
 */
public record LoadCopies(Horizon horizon, List<Pull> pulls, List<Series> nearMw, List<Double> maxExportsMw)
        implements FlexibleLoads {

    /** Of followers that never export. */
    public LoadCopies(Horizon horizon, List<Pull> pulls, List<Series> nearMw) {
        this(horizon, pulls, nearMw, Collections.nCopies(pulls.size(), 0.0));
    }

    @Override
    public double maxExportMw(int follower) {
        return maxExportsMw.get(follower);
    }

    @Override
    public List<List<Linear>> addTo(ConicProgram program, double baseMw) {
        List<List<Linear>> loads = new ArrayList<>();
        for (Pull pull : pulls) {
            Series originMw = nearMw.get(loads.size());
            List<Linear> load = new ArrayList<>();
            for (int t = 0; t < horizon.periods(); t++) {
                int change = program.freeVariable();
                ProximalResponse.addPull(pull, program, horizon, baseMw, t, originMw.get(t), change);
                load.add(Linear.of(1, change).add(originMw.get(t) / baseMw));
            }
            loads.add(load);
        }
        return loads;
    }
}
