package org.fairgrid.agents.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/**
 * A follower whose plans can be worked out by hand. With a base load of 10 MW, curtailing c ≤ 5 costs it 100c + 5c², so
 * at a price p it curtails (p − 100)/10. The offer comes to 140 and 120: it curtails 4 and 2, and pays 2,500, not 2,600.
 */
public final class Desk {
    public static final Offer OFFER =
            new Offer(Series.of(110, 90), Series.of(0.5, 0.5), List.of(Series.of(60, 60)), List.of());

    private Desk() {}

    public static Scenario scenario(String behaviour, String... overrides) {
        List<String> all = new ArrayList<>(List.of(overrides));
        all.add("followers.a.behaviour=" + behaviour);
        return ScenarioFile.load("src/test/resources/desk.yaml", all).scenario();
    }

    public static Conduct conduct(Scenario scenario, Extensions extensions) {
        return new Conduct(scenario, scenario.followers().get(0), extensions);
    }

    /** At the start of its first day. */
    public static Conduct begin(String behaviour, String... overrides) {
        Conduct conduct = conduct(scenario(behaviour, overrides), Extensions.none());
        conduct.declare();
        return conduct;
    }

    public static double[] curtailed(Conduct conduct, int round, Offer offer) {
        return conduct.answer(round, offer, null).promised().curtailMw().toArray();
    }

    public static void assertMw(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(1e-9));
    }
}
