package org.fairgrid.agents.internal.behaviour;

import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Response;

/** Followers that say one thing and do another. */
public final class Dishonest {
    private Dishonest() {}

    /** Nobody is believed who offers more than the whole load, so the two shares stop where they add to 1. */
    public record OverstateFlexibility(double factor) implements Behaviour {
        @Override
        public Flexibility declare(Flexibility real, Self self) {
            return new Flexibility(
                    real.baseLoadMw(),
                    overstated(real.curtailShare(), real),
                    overstated(real.shiftShare(), real),
                    real.shiftWindowHours(),
                    real.shiftInto());
        }

        private Series overstated(Series share, Flexibility real) {
            return Series.generate(share.size(), t -> {
                double both = real.curtailShare().get(t) + real.shiftShare().get(t);
                return factor * both > 1 ? share.get(t) / both : factor * share.get(t);
            });
        }
    }

    record InflateBaseline(double factor) implements Behaviour {
        @Override
        public Flexibility declare(Flexibility real, Self self) {
            return new Flexibility(
                    real.baseLoadMw().times(factor),
                    real.curtailShare(),
                    real.shiftShare(),
                    real.shiftWindowHours(),
                    real.shiftInto());
        }
    }

    record NonCompliant(double delivery) implements Behaviour {
        @Override
        public Response deliver(Response plan, Turn turn) {
            return turn.self().problem().none().towards(plan, delivery);
        }
    }
}
