package org.fairgrid.market;

import java.util.Arrays;
import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Fuel;
import org.jspecify.annotations.Nullable;

/**
 * The market's parameters as the scenario gives them; the mechanism decides which of them act.
 *
 * @param mechanism the name that {@code market.scheme} gives, such as the {@link Scheme#key} of one of the paper's
 * @param tariff per MWh
 * @param thresholdsTPerMwh tonnes per MWh of base load at which the next price starts; one fewer than the prices
 * @param imbalancePrice per MWh between a promise and its delivery
 * @param day null unless the game is a window on a longer day
 * @param exportTariff per MWh; null for the lesser of 0 and the tariff
 */
public record MarketRules(
        String mechanism,
        Series tariff,
        List<Double> carbonPricesPerT,
        List<Double> thresholdsTPerMwh,
        double shapleyWeight,
        PeriodFactor period,
        RoundFactor round,
        double historyExponent,
        double scaleExponent,
        Responsibility responsibility,
        Attribution attribution,
        double imbalancePrice,
        @Nullable DayFactors day,
        @Nullable Series exportTariff,
        List<Fuel> fuels) {

    public MarketRules {
        fuels = List.copyOf(fuels);
        carbonPricesPerT = List.copyOf(carbonPricesPerT);
        thresholdsTPerMwh = List.copyOf(thresholdsTPerMwh);
    }

    /** With no fuels and no export tariff. */
    public MarketRules(
            String mechanism,
            Series tariff,
            List<Double> carbonPricesPerT,
            List<Double> thresholdsTPerMwh,
            double shapleyWeight,
            PeriodFactor period,
            RoundFactor round,
            double historyExponent,
            double scaleExponent,
            Responsibility responsibility,
            Attribution attribution,
            double imbalancePrice,
            @Nullable DayFactors day) {
        this(
                mechanism,
                tariff,
                carbonPricesPerT,
                thresholdsTPerMwh,
                shapleyWeight,
                period,
                round,
                historyExponent,
                scaleExponent,
                responsibility,
                attribution,
                imbalancePrice,
                day,
                null,
                List.of());
    }

    /** The rules of one of the paper's schemes. */
    public MarketRules(
            Scheme scheme,
            Series tariff,
            List<Double> carbonPricesPerT,
            List<Double> thresholdsTPerMwh,
            double shapleyWeight,
            PeriodFactor period,
            RoundFactor round,
            double historyExponent,
            double scaleExponent,
            Responsibility responsibility,
            Attribution attribution,
            double imbalancePrice,
            @Nullable DayFactors day) {
        this(
                scheme.key(),
                tariff,
                carbonPricesPerT,
                thresholdsTPerMwh,
                shapleyWeight,
                period,
                round,
                historyExponent,
                scaleExponent,
                responsibility,
                attribution,
                imbalancePrice,
                day);
    }

    /**
     * The mechanism as one of the paper's schemes.
     *
     * @throws IllegalStateException if it is none of them
     */
    public Scheme scheme() {
        return Arrays.stream(Scheme.values())
                .filter(scheme -> scheme.key().equals(mechanism))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(mechanism + " is not one of the paper's schemes"));
    }

    public MarketRules withBasis(Attribution.Basis basis) {
        return new MarketRules(
                mechanism,
                tariff,
                carbonPricesPerT,
                thresholdsTPerMwh,
                shapleyWeight,
                period,
                round,
                historyExponent,
                scaleExponent,
                responsibility,
                new Attribution(attribution.tracing(), attribution.game(), basis, attribution.samples()),
                imbalancePrice,
                day,
                exportTariff,
                fuels);
    }

    /** The same rules with other prices for what only hubs trade. */
    public MarketRules withHubPrices(@Nullable Series otherExportTariff, List<Fuel> otherFuels) {
        return new MarketRules(
                mechanism,
                tariff,
                carbonPricesPerT,
                thresholdsTPerMwh,
                shapleyWeight,
                period,
                round,
                historyExponent,
                scaleExponent,
                responsibility,
                attribution,
                imbalancePrice,
                day,
                otherExportTariff,
                otherFuels);
    }

    /**
     * The rules for other periods. Where the day's factors are given, nothing grows over the rounds. An export tariff and
     * fuels stay as they are, and need {@link #withHubPrices}.
     */
    public MarketRules over(Series otherTariff, @Nullable DayFactors factors) {
        return new MarketRules(
                mechanism,
                otherTariff,
                carbonPricesPerT,
                thresholdsTPerMwh,
                shapleyWeight,
                period,
                round,
                historyExponent,
                scaleExponent,
                factors == null ? responsibility : new Responsibility(responsibility.sensitivity(), 1),
                attribution,
                imbalancePrice,
                factors,
                exportTariff,
                fuels);
    }

    public record PeriodFactor(double base, double peakWeight, double intensityWeight) {}

    public record RoundFactor(double amplitude, double midpoint, double steepness) {}

    public record Responsibility(double sensitivity, int stableRound) {}
}
