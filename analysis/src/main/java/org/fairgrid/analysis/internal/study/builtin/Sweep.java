package org.fairgrid.analysis.internal.study.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Storage;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/**
 * A sweep of one input of paper-33, with all others held fixed.
 *
 * @param axis the input with its unit
 * @param settings what sets the input to a level
 * @param measures those to draw
 */
record Sweep(
        String name, String axis, List<Double> levels, DoubleFunction<List<String>> settings, List<String> measures) {
    /** Without damping, the loads swing from round to round at the highest carbon price. */
    static final String DAMPED = "game.damping: auto";

    static List<Sweep> all() {
        Scenario base = StudyFileBuilder.scenario(StudyFileBuilder.FREE);
        return List.of(
                new Sweep(
                        "Carbon price",
                        "First carbon price per tonne",
                        List.of(20.0, 40.0, 60.0, 80.0, 100.0),
                        price -> carbonPrice(base, price),
                        List.of("emissionsT", "resourceCost", "followerCost")),
                new Sweep(
                        "Flexibility",
                        "Curtailable plus shiftable load (%)",
                        List.of(5.0, 10.0, 15.0, 20.0, 25.0, 30.0),
                        percent -> flexibility(base, percent / 100),
                        List.of("emissionsT", "resourceCost", "satisfaction")),
                new Sweep(
                        "Renewables",
                        "Renewables available (% of base load)",
                        List.of(20.0, 30.0, 40.0, 50.0, 60.0),
                        percent -> renewables(base, percent / 100),
                        List.of("emissionsT", "resourceCost", "renewableUse")),
                new Sweep(
                        "Loading",
                        "Base load (% of paper-33's)",
                        List.of(50.0, 70.0, 90.0, 100.0, 110.0, 120.0),
                        percent -> List.of("scale.load: " + percent / 100),
                        List.of("emissionsT", "resourceCost", "maxLoading")),
                new Sweep(
                        "Storage",
                        "Storage (MWh), with power in proportion",
                        List.of(0.0, 140.0, 280.0, 420.0, 560.0),
                        mwh -> storage(base, mwh),
                        List.of("emissionsT", "resourceCost", "leaderCost")),
                new Sweep(
                        "Comfort",
                        "Value of comfort (% of paper-33's)",
                        List.of(10.0, 30.0, 100.0, 300.0, 1000.0),
                        percent -> comfort(base, percent / 100),
                        List.of()));
    }

    String arm(double level) {
        return name.toLowerCase(Locale.ROOT) + " " + Format.significant(level, 4);
    }

    /** The leader's tiers and the followers' keep their ratios. */
    static List<String> carbonPrice(Scenario base, double first) {
        UnaryOperator<List<Double>> scaled = prices ->
                prices.stream().map(price -> price * first / prices.get(0)).toList();
        return List.of(
                "leader.carbon.prices: " + scaled.apply(base.leader().carbon().pricesPerT()),
                "market.carbon.prices: " + scaled.apply(base.market().carbonPricesPerT()));
    }

    /** Each follower keeps its ratio of curtailing to shifting. */
    private static List<String> flexibility(Scenario base, double share) {
        List<String> settings = new ArrayList<>();
        for (Follower follower : base.followers()) {
            double curtail = follower.flexibility().curtailShare().max();
            double shift = follower.flexibility().shiftShare().max();
            settings.add("followers." + follower.name() + ".curtailShare: " + share * curtail / (curtail + shift));
            settings.add("followers." + follower.name() + ".shiftShare: " + share * shift / (curtail + shift));
        }
        return settings;
    }

    private static List<String> renewables(Scenario base, double share) {
        double load = base.followers().stream()
                .mapToDouble(each -> each.flexibility().baseLoadMw().sum())
                .sum();
        double available = base.leader().renewables().stream()
                .mapToDouble(each -> each.availableMw().sum())
                .sum();
        return List.of("scale.renewables: " + share * load / available);
    }

    private static List<String> storage(Scenario base, double mwh) {
        if (mwh == 0) {
            return List.of("leader.storage: []");
        }
        double factor = mwh
                / base.leader().storage().stream()
                        .mapToDouble(Storage::capacityMwh)
                        .sum();
        List<String> settings = new ArrayList<>();
        for (Storage store : base.leader().storage()) {
            String path = "leader.storage." + store.name();
            settings.add(path + ".capacityMwh: " + factor * store.capacityMwh());
            settings.add(path + ".powerMw: " + factor * store.dischargePowerMw());
            settings.add(path + ".maxMvar: " + factor * store.maxMvar());
            // cycleCost is the cost of cycling the whole store, so scaling it keeps the cost of a MWh the same.
            settings.add(path + ".cycleCost: " + factor * store.cycleCost());
        }
        return settings;
    }

    private static List<String> comfort(Scenario base, double factor) {
        return base.followers().stream()
                .map(each -> "followers." + each.name() + ".comfort.value: "
                        + factor * each.costs().comfortValue())
                .toList();
    }
}
