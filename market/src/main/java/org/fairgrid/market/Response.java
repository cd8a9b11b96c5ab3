package org.fairgrid.market;

import java.util.Map;
import java.util.Objects;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.Named;

/**
 * What a follower curtails and shifts out of each period, how it runs its devices, and the load that is left.
 *
 * @param netLoadMw negative where it exports
 * @param devicesMw each setting of its devices, under a name such as {@code boiler.inputMw}; empty if it has none
 */
public record Response(Series curtailMw, Series shiftOutMw, Series netLoadMw, Map<String, Series> devicesMw) {

    public Response {
        devicesMw = Named.copyOf(devicesMw);
    }

    /** A response that says nothing of devices. */
    public Response(Series curtailMw, Series shiftOutMw, Series netLoadMw) {
        this(curtailMw, shiftOutMw, netLoadMw, Map.of());
    }

    /** The response that lies a share of the way from this one to another of the same follower. */
    public Response towards(Response other, double share) {
        return new Response(
                between(curtailMw, other.curtailMw, share),
                between(shiftOutMw, other.shiftOutMw, share),
                between(netLoadMw, other.netLoadMw, share),
                devicesMw.keySet().equals(other.devicesMw.keySet())
                        ? Named.map(
                                devicesMw,
                                (name, mw) -> between(mw, Objects.requireNonNull(other.devicesMw.get(name)), share))
                        : Map.of());
    }

    private static Series between(Series from, Series to, double share) {
        return Series.generate(from.size(), t -> (1 - share) * from.get(t) + share * to.get(t));
    }
}
