package org.fairgrid.app.internal.classroom.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * All that a browser can change in a scenario: bounded numbers, and words from fixed lists. What is absent stays as the
 * scenario has it.
 *
 * @param carbonPrice the followers' first tier; the higher tiers keep their ratio to it
 * @param leaderCarbonPrice likewise
 * @param deadlineMs 0 to wait for all
 * @param behaviours by follower
 */
public record LabSetup(
        String scenario,
        @Nullable String scheme,
        @Nullable Double carbonPrice,
        @Nullable Double leaderCarbonPrice,
        @Nullable Double shapleyWeight,
        @Nullable String game,
        @Nullable String basis,
        @Nullable Double delayMs,
        @Nullable Double loss,
        @Nullable Double deadlineMs,
        @Nullable Double damping,
        @Nullable Map<String, BehaviourControl.Choice> behaviours) {

    public static final List<String> BASES = keys(Attribution.Basis.values());

    /** The settings that a scenario has. Its delay may be a distribution, so none is given. */
    static LabSetup of(String name, Scenario scenario) {
        MarketRules market = scenario.market();
        Communication communication = scenario.communication();
        return new LabSetup(
                name,
                market.mechanism(),
                first(market.carbonPricesPerT()),
                first(scenario.leader().carbon().pricesPerT()),
                market.shapleyWeight(),
                Attribution.key(market.attribution().game()),
                Attribution.key(market.attribution().basis()),
                communication.common().delay().equals(Communication.Link.PERFECT.delay()) ? Double.valueOf(0) : null,
                communication.common().loss(),
                Objects.requireNonNullElse(communication.waiting().deadlineMs(), 0.0),
                scenario.game().autoDamping() ? null : scenario.game().damping(),
                null);
    }

    /** The {@code --set} arguments that make these changes. */
    List<String> overrides(Scenario base) {
        check();
        List<String> all = new ArrayList<>();
        set(all, "market.scheme", scheme);
        set(all, "market.carbon.prices", ladder(base.market().carbonPricesPerT(), carbonPrice));
        set(all, "leader.carbon.prices", ladder(base.leader().carbon().pricesPerT(), leaderCarbonPrice));
        set(all, "market.shapley.weight", shapleyWeight);
        set(all, "market.shapley.game", game);
        set(all, "market.shapley.basis", basis);
        set(all, "communication.delayMs", delayMs);
        set(all, "communication.loss", loss);
        set(all, "communication.deadlineMs", deadlineMs != null && deadlineMs == 0 ? "null" : deadlineMs);
        set(all, "game.damping", damping);
        if (behaviours != null) {
            List<String> names = base.followers().stream().map(Follower::name).toList();
            behaviours.forEach((name, choice) -> {
                Refusal.unlessAmong("The follower", name, names);
                set(all, "followers." + name + ".behaviour", choice.yaml());
            });
        }
        return all;
    }

    private void check() {
        Refusal.unlessAmong("The scheme", scheme, Mechanisms.names());
        Refusal.unlessWithin("The followers' carbon price", carbonPrice, 0, 1000);
        Refusal.unlessWithin("The leader's carbon price", leaderCarbonPrice, 0, 1000);
        Refusal.unlessWithin("The Shapley weight", shapleyWeight, 0, 5);
        Refusal.unlessAmong("The Shapley game", game, keys(Attribution.Game.values()));
        Refusal.unlessAmong("The Shapley basis", basis, BASES);
        Refusal.unlessWithin("The delay", delayMs, 0, 60_000);
        Refusal.unlessWithin("The loss", loss, 0, 0.9);
        Refusal.unlessWithin("The deadline", deadlineMs, 0, 600_000);
        Refusal.unlessWithin("The damping", damping, 0, 0.95);
    }

    private static void set(List<String> all, String path, @Nullable Object value) {
        if (value != null) {
            all.add(path + "=" + value);
        }
    }

    private static @Nullable List<Double> ladder(List<Double> prices, @Nullable Double first) {
        if (first == null) {
            return null;
        }
        double old = first(prices);
        return prices.isEmpty()
                ? List.of(first)
                : prices.stream()
                        .map(price -> old > 0 ? first * (price / old) : first + price)
                        .toList();
    }

    private static double first(List<Double> prices) {
        return prices.isEmpty() ? 0 : prices.get(0);
    }

    private static List<String> keys(Enum<?>[] choices) {
        return Arrays.stream(choices).map(Attribution::key).toList();
    }
}
