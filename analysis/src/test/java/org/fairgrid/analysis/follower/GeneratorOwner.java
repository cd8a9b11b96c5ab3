package org.fairgrid.analysis.follower;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Owed;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.internal.follower.FirstTier;
import org.fairgrid.market.internal.follower.FollowerKind;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.JointPart;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.fairgrid.market.internal.follower.StandingPlan;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/**
 * A toy kind of follower, with a clean generator of 3 MW that costs 50g + 10g² an hour at an output of g. It neither
 * curtails nor shifts, so a plan's output is the base load less the net load. Scenarios have no key for it, so a shift
 * window of 777 hours marks it.
 */
public final class GeneratorOwner implements FollowerKind {
    private static final double MAX_MW = 3;

    @Override
    public boolean recognises(Flexibility flexibility) {
        return flexibility.shiftWindowHours() == 777;
    }

    @Override
    public FollowerLimits limits(Horizon horizon, Flexibility declared) {
        return new FollowerLimits() {
            @Override
            public Series baselineMw() {
                return declared.baseLoadMw();
            }

            @Override
            public Relief cleanestRelief(Series intensityTPerMwh) {
                return new Relief(Series.constant(horizon.periods(), MAX_MW), 0);
            }
        };
    }

    @Override
    public FollowerModel model(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
        return new Model(
                horizon,
                FollowerKinds.CURTAIL_AND_SHIFT.model(horizon, flexibility, costs, owed),
                new Output(flexibility.baseLoadMw()));
    }

    private record Output(Series baseMw) implements ResponseLever {
        @Override
        public String name() {
            return "outputMw";
        }

        @Override
        public String limitName() {
            return "maxOutputMw";
        }

        @Override
        public Series limitMw() {
            return Series.constant(baseMw.size(), MAX_MW);
        }

        @Override
        public Series settingMw(Response plan) {
            return baseMw.minus(plan.netLoadMw());
        }

        @Override
        public double savingPerMwh(int period, Series price) {
            return price.get(period);
        }
    }

    private record Model(Horizon horizon, FollowerModel demand, Output output) implements FollowerModel {
        @Override
        public Response baseline() {
            return demand.baseline();
        }

        @Override
        public Response best(Offer offer) {
            Series price = FirstTier.pricePerMwh(offer);
            return generating(t -> (price.get(t) - 50) / 20);
        }

        @Override
        public List<ResponseLever> levers() {
            return Stream.concat(demand.levers().stream(), Stream.of(output)).toList();
        }

        @Override
        public Response plan(Function<ResponseLever, Series> settingMw) {
            Response plan = demand.plan(settingMw);
            Series mw = settingMw.apply(output);
            if (mw.max() > MAX_MW + 1e-9) {
                throw new IllegalArgumentException("the generator cannot give " + mw.max() + " MW");
            }
            return new Response(
                    plan.curtailMw(), plan.shiftOutMw(), plan.netLoadMw().minus(mw));
        }

        @Override
        public double ownCost(Response plan) {
            Series mw = output.settingMw(plan);
            return horizon.periodHours() * (50 * mw.sum() + 10 * mw.dot(mw));
        }

        @Override
        public FollowerCosts costs(Response plan, Offer offer) {
            FollowerCosts billed = demand.costs(plan, offer);
            return new FollowerCosts(billed.purchase(), ownCost(plan), billed.carbon(), 0);
        }

        @Override
        public double sacrificeMw(Response plan) {
            return 0;
        }

        @Override
        public Series postponedMw(Response plan) {
            return Series.constant(horizon.periods(), 0);
        }

        @Override
        public JointPart addTo(ConicProgram program, double unitMw) {
            int[] outputs = new int[horizon.periods()];
            for (int t = 0; t < outputs.length; t++) {
                outputs[t] = program.variable(0, MAX_MW / unitMw);
                program.addCost(50, outputs[t]);
                program.addSquaredCost(10 * unitMw, Linear.of(1, outputs[t]));
            }
            return new JointPart() {
                @Override
                public Linear loadChange(int period) {
                    return Linear.of(-1, outputs[period]);
                }

                @Override
                public Response plan(ConicSolution solution) {
                    return generating(t -> unitMw * solution.value(outputs[t]));
                }
            };
        }

        @Override
        public StandingPlan standingPlan(Response dayAhead) {
            return new Standing(dayAhead);
        }

        private Response generating(IntToDoubleFunction mw) {
            Series outputMw =
                    Series.generate(horizon.periods(), t -> Math.max(0, Math.min(MAX_MW, mw.applyAsDouble(t))));
            return plan(lever -> lever.equals(output) ? outputMw : lever.settingMw(baseline()));
        }
    }

    /** The generator ties no periods together, so there is nothing to bring into a window. */
    private record Standing(Response day) implements StandingPlan {
        @Override
        public WindowStart startOf(int from, int end, Flexibility cut, boolean revising) {
            return new WindowStart(cut, new Owed(day.netLoadMw().size(), Series.constant(end - from, 0)));
        }

        @Override
        public StandingPlan after(int from, int end, Response answer, boolean revising) {
            Series oldMw = day.netLoadMw();
            return new Standing(servedWith(Series.generate(
                    oldMw.size(), t -> t >= from && t < end ? answer.netLoadMw().get(t - from) : oldMw.get(t))));
        }

        @Override
        public boolean canRevise(int from, int end) {
            return false;
        }

        @Override
        public StandingPlan within(FollowerModel forecast) {
            return this;
        }

        @Override
        public Series settingMw(ResponseLever lever) {
            return lever.settingMw(day);
        }

        @Override
        public Response servedWith(Series loadMw) {
            return new Response(day.curtailMw(), day.shiftOutMw(), loadMw);
        }
    }
}
