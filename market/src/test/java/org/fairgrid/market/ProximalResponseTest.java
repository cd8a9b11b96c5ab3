package org.fairgrid.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.ProximalResponse;
import org.fairgrid.solver.ConicSolver;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class ProximalResponseTest {
    private static final int PERIODS = 6;

    /** The objective is convex, so a plan is best if no small move towards any other plan improves it. */
    @RepeatedTest(25)
    void noOtherPlanCostsLessWithThePull(RepetitionInfo repetition) {
        RandomFollower follower = RandomFollower.of(repetition.getCurrentRepetition(), PERIODS);
        SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
        FollowerModel model = FollowerKinds.model(follower.horizon(), follower.flexibility(), follower.costs(), null);
        Series baseMw = follower.flexibility().baseLoadMw();
        Pull pull = new Pull(baseMw.times(random.nextDouble(0.5, 1.2)), random.nextDouble(1, 200) / baseMw.max());
        ToDoubleFunction<Response> objective = plan -> {
            Series apartMw = plan.netLoadMw().minus(pull.targetMw());
            return model.costs(plan, follower.offer()).total() + pull.rho() / 2 * apartMw.dot(apartMw);
        };

        Response step = ProximalResponse.of(model, follower.horizon(), follower.offer(), pull, null, new ConicSolver());

        double least = objective.applyAsDouble(step);
        for (int k = 0; k < 100; k++) {
            Response other = follower.response(random.doubles(2 * PERIODS).toArray());
            assertThat(objective.applyAsDouble(step.towards(other, 0.01))).isGreaterThan(least * (1 - 1e-7));
        }
    }
}
