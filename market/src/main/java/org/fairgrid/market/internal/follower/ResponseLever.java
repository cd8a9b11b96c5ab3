package org.fairgrid.market.internal.follower;

import java.util.Set;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;

/**
 * One thing that a follower decides in every period, as a power between 0 and a limit. Learners, users' programs and
 * the checks of a plan work on levers, so they need not know what a lever does.
 */
public interface ResponseLever {
    String CURTAIL = "curtailMw";
    String SHIFT = "shiftOutMw";

    /** Throws an {@link IllegalArgumentException} if one of these is not a setting of the devices in a follower's plan. */
    static void requireKnown(Set<String> names, Response plan) {
        Set<String> known = plan.devicesMw().keySet();
        names.stream()
                .sorted()
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new IllegalArgumentException("devicesMw has no setting '" + name + "'; allowed: "
                            + (known.isEmpty() ? "none" : String.join(", ", known)));
                });
    }

    /** The name of its setting in error messages, and the key under which a user's program returns one. */
    String name();

    /** The key under which a user's program is sent the limit. */
    String limitName();

    Series limitMw();

    /** Where a plan sets this lever. */
    Series settingMw(Response plan);

    /** Its setting in a plan that responds even more strongly than this one. */
    default Series beyondMw(Response baseline, Response plan) {
        return limitMw();
    }

    /** What one MWh on this lever in a period takes off the follower's bill, at these prices per MWh. */
    double savingPerMwh(int period, Series price);
}
