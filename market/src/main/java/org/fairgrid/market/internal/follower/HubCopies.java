package org.fairgrid.market.internal.follower;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.hub.Fuel;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.hub.HubCosts;
import org.jspecify.annotations.Nullable;

/** Copies of a hub's records in another market, or over other periods with every series taken there by one rule. */
public final class HubCopies {
    private HubCopies() {}

    /** With the market's fuels. */
    public static Flexibility in(MarketRules market, Flexibility old) {
        Hub hub = old.hub();
        return hub == null
                ? old
                : old.withHub(new Hub(
                        hub.maxImportMw(),
                        hub.maxExportMw(),
                        hub.demandsMw(),
                        hub.devices(),
                        Named.of(market.fuels(), Fuel::name, Fuel::emissionTPerMwh),
                        hub.baseline()));
    }

    /** With the market's prices. */
    public static ResponseCosts in(MarketRules market, ResponseCosts old) {
        HubCosts hub = old.hub();
        return hub == null
                ? old
                : old.withHub(new HubCosts(hub.devices(), market.tariff(), market.exportTariff(), fuelPrices(market)));
    }

    /** The offer, with these prices in place of those that it leaves out. */
    public static Offer filledIn(Offer offer, @Nullable Series exportTariff, Map<String, Series> fuelPrices) {
        return offer.withHubPrices(
                offer.exportTariff() == null ? exportTariff : offer.exportTariff(),
                Named.map(fuelPrices, offer.fuelPrices()::getOrDefault));
    }

    public static Map<String, Series> fuelPrices(MarketRules market) {
        return Named.of(market.fuels(), Fuel::name, Fuel::pricePerMwh);
    }

    public static MarketRules over(MarketRules old, UnaryOperator<Series> rule) {
        return old.over(rule.apply(old.tariff()), null)
                .withHubPrices(
                        over(old.exportTariff(), rule),
                        old.fuels().stream()
                                .map(fuel -> new Fuel(
                                        fuel.name(),
                                        rule.apply(fuel.pricePerMwh()),
                                        rule.apply(fuel.emissionTPerMwh())))
                                .toList());
    }

    public static ResponseCosts over(ResponseCosts old, UnaryOperator<Series> rule) {
        HubCosts hub = old.hub();
        return hub == null
                ? old
                : old.withHub(new HubCosts(
                        Named.map(
                                hub.devices(),
                                (name, costs) -> new DeviceCosts(
                                        rule.apply(costs.costPerMwh()), costs.wear(), rule.apply(costs.discomfort()))),
                        rule.apply(hub.tariff()),
                        over(hub.exportTariff(), rule),
                        over(hub.fuelPrices(), rule)));
    }

    /** Stores and buildings keep the states with which they begin and must end. */
    public static Hub over(Hub old, UnaryOperator<Series> rule) {
        return new Hub(
                old.maxImportMw(),
                old.maxExportMw(),
                over(old.demandsMw(), rule),
                old.devices().stream().map(device -> over(device, rule)).toList(),
                over(old.fuelTPerMwh(), rule),
                null);
    }

    private static Device over(Device device, UnaryOperator<Series> rule) {
        if (device instanceof Device.Converter old) {
            return new Device.Converter(old.name(), old.input(), old.maxInputMw(), over(old.outputs(), rule));
        }
        if (device instanceof Device.Source old) {
            return new Device.Source(old.name(), old.carrier(), rule.apply(old.availableMw()), old.ratedMw());
        }
        if (device instanceof Device.Store old) {
            return new Device.Store(
                    old.name(),
                    old.carrier(),
                    old.capacityMwh(),
                    old.powerMw(),
                    old.dischargeMw(),
                    old.chargeEfficiency(),
                    old.dischargeEfficiency(),
                    old.selfDischargePerHour(),
                    rule.apply(old.minSoc()),
                    rule.apply(old.maxSoc()),
                    old.initialSoc(),
                    old.finalSoc(),
                    rule.apply(old.availability()),
                    rule.apply(old.drainMw()));
        }
        Device.Building old = (Device.Building) device;
        return new Device.Building(
                old.name(),
                old.heating(),
                old.cooling(),
                old.capacityMwhPerK(),
                old.lossMwPerK(),
                rule.apply(old.outdoorC()),
                rule.apply(old.setpointC()),
                rule.apply(old.bandK()),
                old.initialC(),
                old.finalC());
    }

    private static Map<String, Series> over(Map<String, Series> old, UnaryOperator<Series> rule) {
        return Named.map(old, (name, series) -> rule.apply(series));
    }

    private static @Nullable Series over(@Nullable Series old, UnaryOperator<Series> rule) {
        return old == null ? null : rule.apply(old);
    }
}
