package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.agents.JointProof;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.JointDispatch;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.resource.CarbonPrices;
import org.fairgrid.market.Cooperator;
import org.fairgrid.market.JointLoads;
import org.fairgrid.market.Response;
import org.fairgrid.market.Scheme;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The central planner, which is handed the followers' costs. It finds a good answer by choosing the loads for a
 * commitment and the commitment for those loads in turn, and then searches all commitments for a better one and a bound.
 */
final class CentralLeader extends JointLeader {
    /** Each turn lowers the cost, and two or three are usual. */
    private static final int MOST_TURNS = 20;

    private record Searched(Corrections corrections, double cost, double lowerBound) {}

    private final Scheme scheme;
    private @Nullable Searched searched;
    private double ownCost;

    CentralLeader(
            PowerSystem system, Dispatcher dispatcher, GameSettings settings, Scheme scheme, boolean drawsMeritOrder) {
        super(system, dispatcher, settings, drawsMeritOrder);
        this.scheme = scheme;
    }

    @Override
    Optional<Content> choose(Content request) {
        return request instanceof Content.Disclosures followers ? Optional.of(plan(followers)) : Optional.empty();
    }

    private Content plan(Content.Disclosures disclosed) {
        List<Series> baseMw = disclosed.flexibility().stream()
                .map(each -> FollowerKinds.limits(system.horizon(), each).baselineMw())
                .toList();
        List<Cooperator> followers = IntStream.range(0, baseMw.size())
                .mapToObj(r -> new Cooperator(
                        system.horizon(),
                        disclosed.flexibility().get(r),
                        disclosed.costs().get(r),
                        scheme,
                        CarbonPrices.firstPerT(system.leader().carbon())))
                .toList();
        JointLoads loads = new JointLoads(followers);
        DispatchResult atBase = commitment() == null ? prove(baseMw) : null;
        List<Response> responses = commitment() == null ? List.of() : alternate(baseMw, loads);
        if (searched == null || !searched.corrections().equals(corrections())) {
            List<String> before = commitment();
            JointDispatch.Search search = search(baseMw, loads);
            if (atBase != null && commitment() == null) {
                return failure(atBase, search.lowerBound() == Double.POSITIVE_INFINITY);
            }
            searched = new Searched(
                    corrections(),
                    search.best().orElseThrow(CentralLeader::unsolved).cost(),
                    search.lowerBound());
            responses = Objects.equals(before, commitment()) ? responses : alternate(baseMw, loads);
        }
        ownCost = loads.ownCost(responses);
        return new Content.Responses(responses);
    }

    /**
     * Chooses loads and commitment in turn until neither changes. If the grid has demanded the exact AC equations, each
     * proof also brings the program nearer to them.
     */
    private List<Response> alternate(List<Series> baseMw, JointLoads loads) {
        double lastCost = Double.POSITIVE_INFINITY;
        for (int turn = 1; ; turn++) {
            FlexibleLoads.Optimum best = hold(baseMw, loads).orElseThrow(CentralLeader::unsolved);
            List<Response> responses = loads.responses(best);
            boolean resting = !corrections().exact()
                    || lastCost - best.cost()
                            <= settings.tolerance() * best.leaderCosts().gapScale();
            if (turn == MOST_TURNS) {
                return responses;
            }
            prove(responses.stream().map(Response::netLoadMw).toList());
            if (resting && best.commitment().equals(commitment())) {
                return responses;
            }
            lastCost = best.cost();
        }
    }

    private static IllegalStateException unsolved() {
        return new IllegalStateException("the cone solver failed on the joint problem, though it has a solution");
    }

    @Override
    Content.Review review(Content.Dispatched summary, Dispatch dispatch, boolean changed) {
        return new Content.Review(
                summary,
                changed ? Content.Finding.CHANGED : Content.Finding.STANDS,
                searched == null ? null : proof(searched, dispatch));
    }

    private JointProof proof(Searched search, Dispatch dispatch) {
        LeaderCosts costs = dispatch.costs();
        boolean plain = search.corrections().equals(Corrections.none(system.horizon()));
        double jointCost = costs.total() + ownCost;
        double excess = (plain ? jointCost : search.cost()) - search.lowerBound();
        double floor = dispatch.gapScale() > costs.gapScale() ? dispatch.gapScale() : Double.MIN_NORMAL;
        double scale = Math.max(floor, Math.max(Math.abs(jointCost), costs.generation()));
        return new JointProof(Math.max(0, excess) / scale, plain ? search.lowerBound() : null);
    }
}
