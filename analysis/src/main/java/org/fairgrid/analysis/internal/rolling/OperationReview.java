package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.ScheduleReview;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.hub.HubModel;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.jspecify.annotations.Nullable;

/** Costs and checks a whole day's schedule and responses, without using the games that made them. */
public final class OperationReview {
    /** The error allowed in a follower's load, as a share of its peak load. */
    private static final double TOLERANCE = 1e-6;

    private OperationReview() {}

    static Operation of(Scenario day, Settlement game) {
        return of(
                day,
                game.dispatch().schedule(),
                game.followers().stream().map(FollowerOutcome::response).toList());
    }

    public static Operation of(Scenario day, Schedule schedule, List<Response> responses) {
        ScheduleReview review = ScheduleReview.of(day.powerSystem(), schedule);
        List<String> faults = new ArrayList<>(review.faults());
        List<Series> owedMwh = new ArrayList<>();
        double responseCost = 0;
        Series directT = Series.constant(day.horizon().periods(), 0);
        for (int r = 0; r < responses.size(); r++) {
            Follower follower = day.followers().get(r);
            FollowerModel problem = FollowerModels.of(follower, day.horizon());
            fault(problem, responses.get(r)).ifPresent(fault -> faults.add(follower.name() + ": " + fault));
            responseCost += problem.ownCost(responses.get(r));
            directT = directT.plus(problem.directT(responses.get(r)));
            owedMwh.add(owedMw(problem.postponedMw(responses.get(r)))
                    .times(day.horizon().periodHours()));
        }
        return new Operation(
                schedule,
                responses,
                review.costs(),
                responseCost,
                emissionsT(day, schedule).plus(directT),
                owedMwh,
                faults,
                directT,
                TotalsFormulas.directPricePerT(day) * directT.sum(),
                0);
    }

    /**
     * Reviews the day that was carried out. A store that ends below its target is not a fault, but the energy taken
     * from it must not count as a saving. So the day is charged what perfect foresight would have saved by ending
     * equally low. What a hub leaves undone is no fault either, and is charged too.
     *
     * @param known the game with perfect foresight, if it has an equilibrium
     */
    static Operation rolled(Scenario day, DayPlan plan, @Nullable Settlement known) {
        Series lackMwh = Shortfalls.storesMwh(day, plan.schedule());
        List<Storage> stores = new ArrayList<>();
        for (Storage store : day.leader().storage()) {
            double endSoc = store.finalSoc() - lackMwh.get(stores.size()) / store.capacityMwh();
            stores.add(Copies.withTargets(store, store.initialSoc(), endSoc, store.operatingCost()));
        }
        Scenario asItEnded = new ScenarioBuilder(OperatedHub.asMet(day, plan.responses()))
                .storage(stores)
                .build();
        Operation done = of(asItEnded, plan.schedule(), plan.responses());
        double forHubs = OperatedHub.of(day, plan.responses()).stream()
                .mapToDouble(hub -> hub.charge(day, known))
                .sum();
        if (known == null || lackMwh.sum() == 0) {
            return charged(done, 0, forHubs);
        }
        Operation foresight = of(day, known);
        Schedule best = foresight.schedule();
        return charged(
                done,
                FixedLoadDispatch.dispatch(asItEnded, best.loadMw(), best.commitment())
                        .map(lower -> Math.max(
                                0, foresight.costs().total() - lower.costs().total()))
                        .orElse(day.leader().unservedPenalty() * lackMwh.sum()),
                forHubs);
    }

    private static Operation charged(Operation done, double forStores, double forHubs) {
        LeaderCosts costs = done.costs();
        LeaderCosts more = new LeaderCosts(
                costs.generation(),
                costs.storage() + forStores,
                costs.loss(),
                costs.curtailment(),
                costs.unserved(),
                costs.carbon(),
                costs.trade());
        return new Operation(
                done.schedule(),
                done.responses(),
                more,
                done.responseCost(),
                done.emissionsT(),
                done.owedMwh(),
                done.faults(),
                done.directEmissionsT(),
                done.directCarbonCost(),
                forHubs);
    }

    /** Checks that the loads served are those that a single response over the whole day would give. */
    private static Optional<String> fault(FollowerModel problem, Response response) {
        Series dueMw;
        try {
            dueMw = problem.recomputed(response).netLoadMw();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
        double slackMw = problem instanceof HubModel
                ? problem.toleranceMw()
                : TOLERANCE * problem.baseline().netLoadMw().max();
        return IntStream.range(0, dueMw.size())
                .filter(t -> Math.abs(dueMw.get(t) - response.netLoadMw().get(t)) > slackMw)
                .mapToObj(t -> "its load in period " + (t + 1) + " is "
                        + response.netLoadMw().get(t) + " MW, but what it curtails and shifts leaves " + dueMw.get(t))
                .findFirst();
    }

    /** The load that a follower has put off and not yet used, summed over the periods so far. */
    private static Series owedMw(Series postponedMw) {
        double[] owed = postponedMw.toArray();
        for (int t = 1; t < owed.length; t++) {
            owed[t] += owed[t - 1];
        }
        return Series.of(owed);
    }

    /** Those of the leader alone, which count against its quota. */
    static Series emissionsT(Scenario day, Schedule schedule) {
        return ScheduleEmissions.of(day.powerSystem(), schedule).byPeriodT();
    }
}
