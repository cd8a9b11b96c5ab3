package org.fairgrid.analysis.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.rolling.Course;
import org.fairgrid.analysis.internal.rolling.LeaderAlone;
import org.fairgrid.analysis.internal.rolling.Recast;
import org.fairgrid.analysis.internal.rolling.Shortfalls;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.ScheduleReview;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.jspecify.annotations.Nullable;

/**
 * A whole day's schedule and responses, costed and checked against the day as it turned out, with no use of the games
 * that made them.
 *
 * @param costs with a charge under storage for stores that end the day below their targets
 * @param responseCost the followers' own cost of curtailing and shifting
 * @param emissionsT in each period
 * @param owedMwh for each follower, at the end of each period: what it has put off, less what it has used in advance
 * @param faults every broken rule, in words
 */
public record Operation(
        Schedule schedule,
        List<Response> responses,
        LeaderCosts costs,
        double responseCost,
        Series emissionsT,
        List<Series> owedMwh,
        List<String> faults) {
    /** Of a follower's peak load. */
    private static final double TOLERANCE = 1e-6;

    public Operation {
        responses = List.copyOf(responses);
        owedMwh = List.copyOf(owedMwh);
        faults = List.copyOf(faults);
    }

    public double jointCost() {
        return costs.total() + responseCost;
    }

    static Operation of(Scenario day, Settlement game) {
        return of(
                day,
                game.dispatch().schedule(),
                game.followers().stream().map(FollowerOutcome::response).toList());
    }

    static Operation of(Scenario day, Schedule schedule, List<Response> responses) {
        ScheduleReview review = ScheduleReview.of(day.powerSystem(), schedule);
        List<String> faults = new ArrayList<>(review.faults());
        List<Series> owedMwh = new ArrayList<>();
        double responseCost = 0;
        for (int r = 0; r < responses.size(); r++) {
            Follower follower = day.followers().get(r);
            FollowerModel problem = FollowerModels.of(follower, day.horizon());
            fault(problem, responses.get(r)).ifPresent(fault -> faults.add(follower.name() + ": " + fault));
            responseCost += problem.ownCost(responses.get(r));
            owedMwh.add(owedMw(problem.postponedMw(responses.get(r)))
                    .times(day.horizon().periodHours()));
        }
        return new Operation(
                schedule, responses, review.costs(), responseCost, emissionsT(day, schedule), owedMwh, faults);
    }

    /**
     * The day that was carried out. A store that ends it short is no fault, but what was taken from it is no saving either.
     * The day is charged what perfect foresight would have saved by ending as low, so the two are compared on equal terms.
     */
    static Operation rolled(Scenario day, Course course, @Nullable Operation foresight) {
        Series lackMwh = Shortfalls.storesMwh(day, course.schedule());
        List<Storage> stores = new ArrayList<>();
        for (Storage store : day.leader().storage()) {
            double endSoc = store.finalSoc() - lackMwh.get(stores.size()) / store.capacityMwh();
            stores.add(Recast.store(store, store.initialSoc(), endSoc, store.operatingCost()));
        }
        Scenario asItEnded = Recast.withStores(day, stores);
        Operation done = of(asItEnded, course.schedule(), course.responses());
        if (foresight == null || lackMwh.sum() == 0) {
            return done;
        }
        Schedule known = foresight.schedule();
        return done.charged(LeaderAlone.dispatch(asItEnded, known.loadMw(), known.commitment())
                .map(lower ->
                        Math.max(0, foresight.costs().total() - lower.costs().total()))
                .orElse(day.leader().unservedPenalty() * lackMwh.sum()));
    }

    private Operation charged(double forStores) {
        LeaderCosts more = new LeaderCosts(
                costs.generation(),
                costs.storage() + forStores,
                costs.loss(),
                costs.curtailment(),
                costs.unserved(),
                costs.carbon());
        return new Operation(schedule, responses, more, responseCost, emissionsT, owedMwh, faults);
    }

    /** The loads served must be those that one response over the whole day would leave. */
    private static Optional<String> fault(FollowerModel problem, Response response) {
        Series dueMw;
        try {
            dueMw = problem.recomputed(response).netLoadMw();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
        double slackMw = TOLERANCE * problem.baseline().netLoadMw().max();
        return IntStream.range(0, dueMw.size())
                .filter(t -> Math.abs(dueMw.get(t) - response.netLoadMw().get(t)) > slackMw)
                .mapToObj(t -> "its load in period " + (t + 1) + " is "
                        + response.netLoadMw().get(t) + " MW, but what it curtails and shifts leaves " + dueMw.get(t))
                .findFirst();
    }

    /** Summed over the periods so far. */
    private static Series owedMw(Series postponedMw) {
        double[] owed = postponedMw.toArray();
        for (int t = 1; t < owed.length; t++) {
            owed[t] += owed[t - 1];
        }
        return Series.of(owed);
    }

    public static Series emissionsT(Scenario day, Schedule schedule) {
        List<Generator> units = day.leader().generators();
        return Series.total(
                schedule.lossMw().size(),
                IntStream.range(0, units.size())
                        .mapToObj(g -> schedule.generators()
                                .get(g)
                                .mw()
                                .times(day.horizon().periodHours()
                                        * units.get(g).emissionTPerMwh()))
                        .toList());
    }
}
