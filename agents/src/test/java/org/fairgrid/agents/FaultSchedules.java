package org.fairgrid.agents;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Communication.Link;
import org.fairgrid.scenarios.Communication.Outage;
import org.fairgrid.scenarios.Communication.Waiting;
import org.fairgrid.scenarios.Delay;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;

/** Random networks, with every kind of fault and every way to close a round. */
final class FaultSchedules {
    private final Random random;

    private FaultSchedules(int number) {
        random = Seeds.stream(number, "faults");
    }

    static Scenario draw(Scenario game, int number) {
        List<String> parties = Stream.concat(
                        Stream.of(Role.LEADER, Role.GRID, Role.MARKET),
                        game.followers().stream().map(Follower::name))
                .toList();
        return new Scenario(
                game.name(),
                number,
                game.horizon(),
                game.network(),
                game.leader(),
                game.followers(),
                game.market(),
                game.game(),
                new FaultSchedules(number).communication(parties));
    }

    private Communication communication(List<String> parties) {
        Map<String, Link> links = new HashMap<>();
        List<Outage> outages = new ArrayList<>();
        for (String party : parties) {
            if (chance(0.2)) {
                links.put(party, link());
            }
            if (chance(0.2)) {
                double fromMs = sometimes(30_000);
                outages.add(new Outage(party, fromMs, chance(0.2) ? Double.POSITIVE_INFINITY : fromMs + upTo(20_000)));
            }
        }
        return new Communication(link(), links, outages, waiting());
    }

    private Link link() {
        return new Link(
                delay(), sometimes(0.4), sometimes(0.2), 1 + upTo(3000), sometimes(1), sometimes(0.5), 1 + upTo(5000));
    }

    /** Round numbers make messages and timers fall on the same instant. */
    private Delay delay() {
        double ms = 100 * random.nextInt(6);
        return switch (random.nextInt(5)) {
            case 0 -> new Delay.Uniform(ms, ms);
            case 1 -> new Delay.Uniform(ms, ms + upTo(1000));
            case 2 -> new Delay.Exponential(ms, ms + upTo(500));
            case 3 -> new Delay.LogNormal(ms, upTo(1.5));
            default -> new Delay.Trace(List.of(0.0, ms, ms, 100.0, 10 * ms));
        };
    }

    private Waiting waiting() {
        return new Waiting(
                chance(0.4) ? Double.valueOf(100 * (1 + random.nextInt(20))) : null,
                chance(0.4) ? Integer.valueOf(random.nextInt(5)) : null,
                upTo(1),
                chance(0.2) ? Double.valueOf(100 * (1 + random.nextInt(10))) : null,
                chance(0.15) ? Double.valueOf(1000 + upTo(20_000)) : null);
    }

    private boolean chance(double share) {
        return random.nextDouble() < share;
    }

    private double upTo(double most) {
        return most * random.nextDouble();
    }

    private double sometimes(double most) {
        return chance(0.6) ? upTo(most) : 0;
    }
}
