package org.fairgrid.analysis.internal.leader;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Series;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.internal.pricing.Mechanism;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.market.internal.pricing.PriceComponent;

/** A number in the market's rules that a leader may choose. Those that scale a list or a series are 1 in the scenario. */
enum PriceParameter {
    CARBON_PRICE("carbonPrice", "market.carbon.prices", PriceComponent.CARBON_PRICE, 0, 3),
    THRESHOLDS("thresholds", "market.carbon.thresholds", PriceComponent.CARBON_TIERS, 0.25, 3),
    PEAK_WEIGHT("peakWeight", "market.period.peakWeight", PriceComponent.PERIOD_FACTOR, 0, 2),
    INTENSITY_WEIGHT("intensityWeight", "market.period.intensityWeight", PriceComponent.PERIOD_FACTOR, 0, 1),
    SHAPLEY_WEIGHT("shapleyWeight", "market.shapley.weight", PriceComponent.SHAPLEY_FACTOR, 0, 1),
    HISTORY_EXPONENT("historyExponent", "market.historyExponent", PriceComponent.HISTORY_FACTOR, -0.5, 0.5),
    SCALE_EXPONENT("scaleExponent", "market.scaleExponent", PriceComponent.SCALE_FACTOR, -0.5, 0.5),
    SENSITIVITY("sensitivity", "market.responsibility.sensitivity", PriceComponent.RESPONSIBILITY, 0, 1),
    TARIFF_SPREAD("tariffSpread", "market.tariff", PriceComponent.TARIFF, 0, 2);

    final String key;
    final String path;
    final double usualLow;
    final double usualHigh;
    private final PriceComponent component;

    PriceParameter(String key, String path, PriceComponent component, double usualLow, double usualHigh) {
        this.key = key;
        this.path = path;
        this.component = component;
        this.usualLow = usualLow;
        this.usualHigh = usualHigh;
    }

    /**
     * The parameters to search by default: those of the carbon price that have an effect or, if none has, the tariff's
     * spread.
     */
    static List<PriceParameter> usual(MarketRules rules) {
        List<PriceParameter> carbon = EnumSet.range(CARBON_PRICE, SHAPLEY_WEIGHT).stream()
                .filter(parameter -> parameter.acts(rules))
                .toList();
        return carbon.isEmpty() && TARIFF_SPREAD.acts(rules) ? List.of(TARIFF_SPREAD) : carbon;
    }

    /** Whether it changes any price under these rules. */
    boolean acts(MarketRules rules) {
        Mechanism mechanism = Mechanisms.of(rules);
        if (!mechanism.followersRespond() || !mechanism.uses(component)) {
            return false;
        }
        if (this == TARIFF_SPREAD) {
            return rules.tariff().max() > rules.tariff().min();
        }
        return rules.carbonPricesPerT().stream().anyMatch(price -> price > 0)
                && (this != THRESHOLDS || !rules.thresholdsTPerMwh().isEmpty());
    }

    boolean scales() {
        return this == CARBON_PRICE || this == THRESHOLDS || this == TARIFF_SPREAD;
    }

    double valueIn(MarketRules rules) {
        return switch (this) {
            case CARBON_PRICE, THRESHOLDS, TARIFF_SPREAD -> 1;
            case PEAK_WEIGHT -> rules.period().peakWeight();
            case INTENSITY_WEIGHT -> rules.period().intensityWeight();
            case SHAPLEY_WEIGHT -> rules.shapleyWeight();
            case HISTORY_EXPONENT -> rules.historyExponent();
            case SCALE_EXPONENT -> rules.scaleExponent();
            case SENSITIVITY -> rules.responsibility().sensitivity();
        };
    }

    /**
     * The {@code --set} arguments that give it this value. Where the tariff falls below the export tariff, that falls with
     * it, since a hub could otherwise earn by importing and exporting at once.
     */
    List<String> overrides(MarketRules rules, double value) {
        String own = path + "=" + yaml(rules, value);
        Series exportTariff = rules.exportTariff();
        if (this != TARIFF_SPREAD || exportTariff == null) {
            return List.of(own);
        }
        Series tariff = spread(rules.tariff(), value);
        return List.of(
                own,
                "market.exportTariff="
                        + list(IntStream.range(0, tariff.size())
                                .mapToDouble(t -> Math.min(tariff.get(t), exportTariff.get(t)))));
    }

    private static Series spread(Series tariff, double factor) {
        double mean = tariff.sum() / tariff.size();
        return Series.generate(tariff.size(), t -> mean + factor * (tariff.get(t) - mean));
    }

    private String yaml(MarketRules rules, double value) {
        return switch (this) {
            case CARBON_PRICE -> list(rules.carbonPricesPerT().stream().mapToDouble(price -> value * price));
            case THRESHOLDS -> list(rules.thresholdsTPerMwh().stream().mapToDouble(threshold -> value * threshold));
            case TARIFF_SPREAD ->
                list(Arrays.stream(spread(rules.tariff(), value).toArray()));
            default -> written(value);
        };
    }

    private static String list(DoubleStream values) {
        return values.mapToObj(PriceParameter::written).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String written(double value) {
        return Format.significant(value, 10);
    }
}
