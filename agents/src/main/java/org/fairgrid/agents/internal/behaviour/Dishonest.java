package org.fairgrid.agents.internal.behaviour;

import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Response;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.Flexibilities;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.hub.DeviceCopies;

/** Followers that say one thing and do another. */
final class Dishonest {
    private Dishonest() {}

    record OverstateFlexibility(double factor) implements Behaviour {
        @Override
        public Flexibility declare(Flexibility real, Self self) {
            return Flexibilities.withSharesTimes(real, factor);
        }
    }

    record OverstateDevices(double factor) implements Behaviour {
        @Override
        public Flexibility declare(Flexibility real, Self self) {
            Hub hub = real.hub();
            return hub == null ? real : real.withHub(DeviceCopies.enlarged(hub, factor));
        }
    }

    record InflateBaseline(double factor) implements Behaviour {
        @Override
        public Flexibility declare(Flexibility real, Self self) {
            return Flexibilities.withBaseLoadTimes(real, factor);
        }
    }

    /** @param delivery the share of the promised response that it carries out */
    record NonCompliant(FollowerModel model, double delivery) implements Behaviour {
        @Override
        public Response deliver(Response plan, Turn turn) {
            return model.baseline().towards(plan, delivery);
        }
    }
}
