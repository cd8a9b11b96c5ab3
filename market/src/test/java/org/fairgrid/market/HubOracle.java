package org.fairgrid.market;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.hub.HubCosts;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * A hub's problem written out once more from the manual's equations, as a linear program for ojAlgo's simplex method. Each
 * square in the cost is replaced by its tangent at a given plan. So the optimum is a lower bound on the true cost, and it
 * meets the plan's cost exactly if that plan is the best. Powers are in units of the highest base load.
 */
final class HubOracle {
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();
    private final Map<String, Expression> balances = new LinkedHashMap<>();
    private final Map<String, Variable> settings = new LinkedHashMap<>();
    private final Map<String, Double> planned = new HashMap<>();
    private final RandomHub follower;
    private final Hub hub;
    private final Response at;
    private final double hours;
    private final double unitMw;
    private final int periods;
    private final boolean ownCosts;
    private double constant;

    /** @param ownCosts false to count nothing but the bill */
    HubOracle(RandomHub follower, Offer offer, Response at, boolean ownCosts) {
        this.follower = follower;
        this.at = at;
        this.ownCosts = ownCosts;
        hub = follower.flexibility().hub();
        hours = follower.horizon().periodHours();
        periods = follower.horizon().periods();
        unitMw = Math.max(1e-3, follower.flexibility().baseLoadMw().max());
        for (int t = 0; t < periods; t++) {
            balance("power", t).level(follower.flexibility().baseLoadMw().get(t) / unitMw);
            balance("heat", t).lower(hub.demandsMw().get("heat").get(t) / unitMw);
            balance("gas", t).lower(0);
            balance("cooling", t).lower(0);
        }
        IntStream.range(0, periods).forEach(t -> addBill(offer, t));
        IntStream.range(0, periods).forEach(this::addResponse);
        hub.devices().forEach(this::add);
    }

    /** Holds each setting of curtailing and shifting at 0. */
    HubOracle unresponsive() {
        settings.forEach((name, variable) -> {
            if (name.startsWith("curtail") || name.startsWith("shift")) {
                variable.upper(0);
            }
        });
        return this;
    }

    /** Holds every setting at the plan's, but for a solver's noise. */
    HubOracle held() {
        settings.forEach((name, variable) -> {
            double value = planned.get(name);
            variable.lower(Math.max(0, value - 1e-6))
                    .upper(Math.min(variable.getUpperLimit().doubleValue(), value + 1e-6));
        });
        return this;
    }

    /** NaN if there is no plan. */
    double leastCost() {
        Optimisation.Result result = model.minimise();
        return result.getState().isOptimal() ? hours * unitMw * (result.getValue() + constant) : Double.NaN;
    }

    private void addBill(Offer offer, int t) {
        HubCosts costs = follower.costs().hub();
        Variable imported = variable(
                Math.min(1e6, hub.maxImportMw() / unitMw), offer.tariff().get(t));
        Variable exported = variable(
                hub.maxExportMw() / unitMw, ownCosts ? -costs.exportTariff().get(t) : 0);
        Variable gas = variable(1e6, ownCosts ? costs.fuelPrices().get("gas").get(t) : 0);
        balance("power", t).add(imported, 1).add(exported, -1);
        balance("gas", t).add(gas, 1);
        List<Series> prices = offer.carbonPricesPerT();
        for (int k = 0; k < prices.size(); k++) {
            Variable above = variable(
                    1e6, prices.get(k).get(t) - (k == 0 ? 0 : prices.get(k - 1).get(t)));
            model.addExpression()
                    .add(imported, offer.intensityTPerMwh().get(t))
                    .add(gas, hub.fuelTPerMwh().get("gas").get(t))
                    .add(above, -1)
                    .upper(k == 0 ? 0 : offer.thresholdsT().get(k - 1).get(t) / (hours * unitMw));
        }
    }

    private void addResponse(int t) {
        ResponseCosts costs = follower.costs();
        double baseMw = follower.flexibility().baseLoadMw().get(t);
        double comfort = baseMw == 0 ? 0 : costs.comfortValue() / baseMw;
        boolean lands =
                IntStream.range(0, periods).anyMatch(to -> follower.load().landing(to, t) > 0);
        Variable curtail = setting(
                "curtail",
                at.curtailMw(),
                t,
                follower.flexibility().curtailShare().get(t) * baseMw,
                costs.curtailCost(),
                comfort * costs.curtailWeight());
        Variable shift = setting(
                "shift",
                at.shiftOutMw(),
                t,
                lands ? follower.flexibility().shiftShare().get(t) * baseMw : 0,
                costs.shiftCost(),
                comfort * costs.shiftWeight());
        balance("power", t).add(curtail, 1).add(shift, 1);
        IntStream.range(0, periods)
                .forEach(to -> balance("power", to).add(shift, -follower.load().landing(to, t)));
    }

    private void add(Device device) {
        DeviceCosts costs = follower.costs().hub().devices().get(device.name());
        Variable state = null;
        double plannedC = device instanceof Device.Building building
                ? building.setpointC().get(0)
                : 0;
        for (int t = 0; t < periods; t++) {
            double cost = costs.costPerMwh().get(t);
            if (device instanceof Device.Converter converter) {
                Variable input = lever(
                        device, "inputMw", t, converter.maxInputMw(), cost, costs.wear() / converter.maxInputMw());
                balance(converter.input(), t).add(input, -1);
                for (Map.Entry<String, Series> output : converter.outputs().entrySet()) {
                    balance(output.getKey(), t).add(input, output.getValue().get(t));
                }
            } else if (device instanceof Device.Source source) {
                double availableMw = source.availableMw().get(t);
                balance(source.carrier(), t)
                        .add(variable(1, 0).level(availableMw / unitMw), 1)
                        .add(
                                lever(
                                        device,
                                        "unusedMw",
                                        t,
                                        availableMw,
                                        0,
                                        costs.wear() / source.availableMw().max()),
                                -1);
            } else if (device instanceof Device.Store store) {
                state = addStore(store, costs, t, state);
            } else if (device instanceof Device.Building building) {
                double netMw = at.devicesMw().get("hall.heatingMw").get(t)
                        - at.devicesMw().get("hall.coolingMw").get(t);
                plannedC = (building.capacityMwhPerK() * plannedC
                                + hours
                                        * (netMw
                                                + building.lossMwPerK()
                                                        * building.outdoorC().get(t)))
                        / (building.capacityMwhPerK() + hours * building.lossMwPerK());
                state = addBuilding(building, costs, t, state, plannedC);
            }
        }
    }

    private Variable addStore(Device.Store store, DeviceCosts costs, int t, Variable before) {
        double share = store.availability().get(t);
        double wear = costs.wear() / store.powerMw();
        Variable charge = lever(
                store,
                "chargeMw",
                t,
                share * store.powerMw(),
                costs.costPerMwh().get(t),
                wear);
        Variable discharge = lever(
                store,
                "dischargeMw",
                t,
                share * store.dischargeMw(),
                costs.costPerMwh().get(t),
                wear);
        balance(store.carrier(), t).add(charge, -1).add(discharge, 1);
        double capacity = store.capacityMwh() / unitMw;
        Variable energy = variable(store.maxSoc().get(t) * capacity, 0)
                .lower(capacity * Math.max(store.minSoc().get(t), t == periods - 1 ? store.initialSoc() : 0));
        model.addExpression()
                .add(energy, 1)
                .add(
                        t == 0 ? variable(0, 0).level(store.initialSoc() * capacity) : before,
                        -StrictMath.pow(1 - store.selfDischargePerHour(), hours))
                .add(charge, -hours * store.chargeEfficiency())
                .add(discharge, hours / store.dischargeEfficiency())
                .level(-hours * store.drainMw().get(t) / unitMw);
        return energy;
    }

    private Variable addBuilding(Device.Building building, DeviceCosts costs, int t, Variable before, double plannedC) {
        Variable heating = lever(building, "heatingMw", t, 1e4 * unitMw, 0, 0);
        Variable cooling = lever(building, "coolingMw", t, 1e4 * unitMw, 0, 0);
        balance(building.heating(), t).add(heating, -1);
        balance(building.cooling(), t).add(cooling, -1);
        double setpointC = building.setpointC().get(t);
        double bandK = t == periods - 1 ? 0 : building.bandK().get(t);
        double discomfort = ownCosts ? costs.discomfort().get(t) / unitMw : 0;
        double off = plannedC - setpointC;
        Variable temperature = variable(setpointC + bandK, 2 * discomfort * off).lower(setpointC - bandK);
        constant += discomfort * off * (off - 2 * plannedC);
        double capacity = building.capacityMwhPerK() / unitMw;
        double loss = building.lossMwPerK() / unitMw;
        model.addExpression()
                .add(temperature, capacity + hours * loss)
                .add(t == 0 ? variable(0, 0).level(building.setpointC().get(0)) : before, -capacity)
                .add(heating, -hours)
                .add(cooling, hours)
                .level(hours * loss * building.outdoorC().get(t));
        return temperature;
    }

    private Variable lever(Device device, String name, int t, double limitMw, double cost, double square) {
        String key = device.name() + "." + name;
        return setting(key, at.devicesMw().get(key), t, limitMw, cost, square);
    }

    /** A setting x that costs cost·x + square·x² an hour. */
    private Variable setting(String name, Series plannedMw, int t, double limitMw, double cost, double square) {
        double mw = plannedMw.get(t);
        Variable variable = variable(limitMw / unitMw, ownCosts ? cost + 2 * square * mw : 0);
        constant -= ownCosts ? square * mw * mw / unitMw : 0;
        settings.put(name + t, variable);
        planned.put(name + t, mw / unitMw);
        return variable;
    }

    private Variable variable(double most, double cost) {
        return model.addVariable().lower(0).upper(most).weight(cost);
    }

    private Expression balance(String carrier, int t) {
        return balances.computeIfAbsent(carrier + t, model::addExpression);
    }
}
