package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.JointDispatch;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.market.LoadCopies;
import org.fairgrid.market.Pull;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The leader under ADMM. It answers each set of penalty terms with its own copies of the followers' loads, and never
 * learns a follower's costs.
 */
final class AdmmLeader extends JointLeader {
    /** Under the AC equations, loads have come to rest if they move by less than this many tolerances between reviews. */
    private static final double RESTING = 10;
    /**
     * Prices of this many times the penalty for shedding mean that no loads are feasible for both the leader and the
     * followers.
     */
    private static final double HOPELESS = 1000;
    /** A smaller share of the cost than this, spent on shedding, is a solver's noise. */
    private static final double NO_SHEDDING = 1e-6;

    private List<Series> baseMw = List.of();
    private List<Series> reviewedMw = List.of();
    private @Nullable DispatchResult failedAtBase;
    private double unservedCost;

    AdmmLeader(PowerSystem system, Dispatcher dispatcher, GameSettings settings, boolean drawsMeritOrder) {
        super(system, dispatcher, settings, drawsMeritOrder);
    }

    @Override
    Optional<Content> choose(Content request) {
        return request instanceof Content.Targets targets ? Optional.of(step(targets)) : Optional.empty();
    }

    private Content step(Content.Targets targets) {
        LoadCopies copies = new LoadCopies(system.horizon(), targets.pulls(), targets.loadMw(), targets.maxExportsMw());
        if (baseMw.isEmpty()) {
            // Nobody has had a reason to respond yet, so the first loads are the base loads.
            baseMw = targets.loadMw();
            DispatchResult atBase = prove(baseMw);
            if (commitment() == null) {
                failedAtBase = atBase;
                JointDispatch.Search search = search(baseMw, copies);
                if (commitment() == null) {
                    return failure(atBase, search.lowerBound() == Double.POSITIVE_INFINITY);
                }
            }
        }
        FlexibleLoads.Optimum best = hold(baseMw, copies).orElse(null);
        if (failedAtBase != null && (best == null || isHopeless(targets.pulls(), best.loadMw()))) {
            return failure(failedAtBase, true);
        }
        if (best == null) {
            throw new IllegalStateException("the cone solver failed on the leader's step of ADMM");
        }
        unservedCost = best.leaderCosts().unserved();
        return new Content.Copies(
                best.loadMw(), best.commitment(), best.leaderCosts().total(), best.emissionsT());
    }

    private boolean isHopeless(List<Pull> pulls, List<Series> copiesMw) {
        double limit = HOPELESS
                * system.horizon().periodHours()
                * Math.max(1, system.leader().unservedPenalty());
        return IntStream.range(0, pulls.size())
                .mapToObj(r -> pulls.get(r).price(copiesMw.get(r)))
                .anyMatch(price -> Math.max(price.max(), -price.min()) > limit);
    }

    @Override
    Content.Review review(Content.Dispatched summary, Dispatch dispatch, boolean changed) {
        List<Series> loadMw = dispatch.schedule().loadMw();
        boolean moving = corrections().exact()
                && (reviewedMw.isEmpty() || Convergence.distance(loadMw, reviewedMw) > RESTING * settings.tolerance());
        reviewedMw = loadMw;
        if (changed || moving) {
            return new Content.Review(summary, Content.Finding.CHANGED, null);
        }
        LeaderCosts costs = dispatch.costs();
        double allowed = unservedCost > 0 ? settings.tolerance() : NO_SHEDDING;
        boolean sheds = costs.unserved() - unservedCost > allowed * dispatch.gapScale();
        return new Content.Review(summary, sheds ? Content.Finding.TOO_ROUGH : Content.Finding.STANDS, null);
    }
}
