package org.fairgrid.analysis.internal.page;

import java.util.List;
import java.util.Objects;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Leader;
import org.fairgrid.market.Attribution;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** A scenario's size, scheme and seed on one line, as the subtitle of a report gives them. */
public final class ScenarioOutline {
    private ScenarioOutline() {}

    public static String of(Scenario scenario) {
        Coordination coordination = scenario.game().coordination();
        return String.join(
                ", ",
                Format.count(scenario.network().buses().size(), "bus", "buses"),
                supply(scenario.leader()),
                followers(scenario.followers()),
                Format.count(scenario.horizon().periods(), "period") + " of "
                        + Format.number(scenario.horizon().periodHours()) + " h",
                "scheme " + scenario.market().mechanism()
                        + (coordination.isCooperative() ? ", " + name(coordination) : ""),
                "seed " + scenario.seed());
    }

    private static String followers(List<Follower> followers) {
        int devices = followers.stream()
                .map(follower -> follower.flexibility().hub())
                .filter(Objects::nonNull)
                .mapToInt(hub -> hub.devices().size())
                .sum();
        return Format.count(followers.size(), "follower")
                + (devices == 0 ? "" : " with " + Format.count(devices, "device"));
    }

    private static String supply(Leader leader) {
        String units = Format.count(leader.generators().size(), "generator");
        String links = Format.count(leader.connections().size(), "connection");
        return leader.connections().isEmpty() ? units : leader.generators().isEmpty() ? links : units + ", " + links;
    }

    private static String name(Coordination coordination) {
        return coordination.mode() == Coordination.Mode.CENTRAL
                ? "coordination central"
                : "coordination admm (" + Attribution.key(coordination.admm().variant()) + ", "
                        + Attribution.key(coordination.admm().active()) + ")";
    }
}
