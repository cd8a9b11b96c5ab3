package org.fairgrid.market.internal.hub;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/** A hub's devices and balances as variables and rows of a program. Each power is in the program's unit. */
final class SiteProgram {
    /** The interior-point method stops about this far from a limit, as a share of the hub's size. */
    private static final double NOISE = 1e-7;

    private final ConicProgram program;
    private final Site site;
    private final double unitMw;
    private final int periods;

    /** A variable for each period, by the lever's name. */
    private final Map<String, int[]> settings = new LinkedHashMap<>();

    /** By the device's name: how far its state lies from the ideal, as the power that moves it so far. */
    private final Map<String, int[]> states = new LinkedHashMap<>();

    private final Map<String, List<Linear>> bought = new LinkedHashMap<>();
    private final int[] netLoad;

    /** Gives something to a carrier's balance in a period, beside the devices and the grid. */
    interface Help {
        Help NONE = (carrier, period) -> Linear.constant(0);

        Linear given(String carrier, int period);
    }

    /** @param load the base load after curtailing and shifting, in each period */
    SiteProgram(ConicProgram program, Site site, double unitMw, IntFunction<Linear> load, Help help) {
        this.program = program;
        this.site = site;
        this.unitMw = unitMw;
        periods = site.horizon.periods();
        for (DeviceLever lever : site.levers) {
            settings.put(
                    lever.name(),
                    IntStream.range(0, periods)
                            .map(t -> program.variable(0, lever.limitMw().get(t) / unitMw))
                            .toArray());
        }
        site.devices.forEach(this::addState);
        netLoad = IntStream.range(0, periods)
                .map(t -> addNetLoad(need(Hub.POWER, t).add(1, load.apply(t)).add(-1, help.given(Hub.POWER, t))))
                .toArray();
        site.carriers.stream().skip(1).forEach(carrier -> addBalances(carrier, help));
    }

    private void addState(DeviceRules device) {
        DeviceState state = device.state();
        if (state == null) {
            return;
        }
        double unit = state.perMw() * unitMw;
        int[] off = new int[periods];
        for (int t = 0; t < periods; t++) {
            double ideal = state.ideal().get(t);
            off[t] = program.variable(
                    (state.least().get(t) - ideal) / unit, (state.most().get(t) - ideal) / unit);
            double before = t == 0 ? state.initial() : state.ideal().get(t - 1);
            Linear row = Linear.of(-1, off[t])
                    .add((state.kept() * before + state.drift().get(t) - ideal) / unit);
            if (t > 0) {
                row.add(state.kept(), off[t - 1]);
            }
            for (int i = 0; i < device.levers().size(); i++) {
                row.add(
                        state.gainPerMw().get(i) / state.perMw(),
                        setting(device.levers().get(i), t));
            }
            program.requireZero(row);
        }
        states.put(device.name(), off);
    }

    /** The net load's bounds are finite, as a proof of the leader's commitment needs. */
    private int addNetLoad(Linear need) {
        double least =
                Math.max(-site.hub.maxExportMw() / unitMw, -program.greatest(need.times(-1)) - site.sizeMw / unitMw);
        double most = Math.min(site.hub.maxImportMw() / unitMw, program.greatest(need) + site.sizeMw / unitMw);
        int net = program.variable(Math.min(least, most), most);
        program.requireZero(need.add(-1, net));
        return net;
    }

    private void addBalances(String carrier, Help help) {
        if (site.isFuel(carrier)) {
            bought.put(
                    carrier,
                    IntStream.range(0, periods)
                            .mapToObj(t -> purchase(need(carrier, t)))
                            .toList());
            return;
        }
        for (int t = 0; t < periods; t++) {
            Linear need = need(carrier, t);
            if (program.greatest(need) > 0) {
                program.requireNonNegative(need.times(-1).add(1, help.given(carrier, t)));
            }
        }
    }

    /** A fuel that the devices can also make is bought only where they leave a need, since a surplus cannot be sold. */
    private Linear purchase(Linear need) {
        if (program.greatest(need.times(-1)) <= 0) {
            return need;
        }
        Linear purchase = Linear.of(1, program.variable(0, Math.max(0, program.greatest(need))));
        program.requireNonNegative(purchase.times(1).add(-1, need));
        return purchase;
    }

    private Linear need(String carrier, int period) {
        Linear need = Linear.constant(site.demandMw(carrier).get(period) / unitMw);
        for (DeviceRules device : site.devices) {
            for (DeviceRules.Port port : device.ports()) {
                if (port.carrier().equals(carrier)) {
                    need.add(port.sign() * port.fixedMw().get(period) / unitMw)
                            .add(
                                    port.sign() * port.rate().get(period),
                                    setting(device.levers().get(port.lever()), period));
                }
            }
        }
        return need;
    }

    /** Adds the cost of the fuels and of running the devices. */
    void addCosts(Map<String, DeviceCosts> devices, Map<String, Series> fuelPrices) {
        for (int t = 0; t < periods; t++) {
            for (Map.Entry<String, List<Linear>> fuel : bought.entrySet()) {
                program.addCost(
                        Objects.requireNonNull(fuelPrices.get(fuel.getKey())).get(t),
                        fuel.getValue().get(t));
            }
            for (DeviceRules device : site.devices) {
                addCosts(device, Objects.requireNonNull(devices.get(device.name())), t);
            }
        }
    }

    private void addCosts(DeviceRules device, DeviceCosts costs, int period) {
        for (DeviceLever lever : device.levers()) {
            program.addCost(costs.costPerMwh().get(period), setting(lever, period));
            addSquare(lever.wearPerMwSquared(costs) * unitMw, setting(lever, period));
        }
        DeviceState state = device.state();
        if (state != null) {
            addSquare(
                    costs.discomfort().get(period) * state.perMw() * state.perMw() * unitMw,
                    Objects.requireNonNull(states.get(device.name()))[period]);
        }
    }

    /** Puts a price on running each device that has no wear, which settles a tie between plans in favour of the one that wastes least. */
    void addTieBreak(Map<String, DeviceCosts> devices, double pricePerMwh) {
        for (DeviceRules device : site.devices) {
            if (!(device.device() instanceof Device.Source)
                    && Objects.requireNonNull(devices.get(device.name())).wear() == 0) {
                device.levers()
                        .forEach(lever -> IntStream.range(0, periods)
                                .forEach(t -> program.addCost(pricePerMwh, setting(lever, t))));
            }
        }
    }

    private void addSquare(double weight, int variable) {
        if (weight > 0) {
            program.addSquaredCost(weight, Linear.of(1, variable));
        }
    }

    int setting(DeviceLever lever, int period) {
        return Objects.requireNonNull(settings.get(lever.name()))[period];
    }

    /** How far a device's state lies above a value at the end of a period, as the power that moves it so far. */
    Linear stateAbove(DeviceRules device, int period, double value) {
        DeviceState state = Objects.requireNonNull(device.state());
        return Linear.of(1, Objects.requireNonNull(states.get(device.name()))[period])
                .add((state.ideal().get(period) - value) / (state.perMw() * unitMw));
    }

    Linear netLoad(int period) {
        return Linear.of(1, netLoad[period]);
    }

    /** Tonnes an hour, divided by the unit of power. */
    Linear directEmissions(int period) {
        Linear tonnes = Linear.constant(0);
        bought.forEach(
                (fuel, purchases) -> tonnes.add(site.emissionTPerMwh(fuel).get(period), purchases.get(period)));
        return tonnes;
    }

    Map<String, Series> devicesMw(ConicSolution solution) {
        return Named.of(
                site.levers,
                DeviceLever::name,
                lever -> Series.generate(periods, t -> {
                    double mw = unitMw * solution.value(setting(lever, t));
                    double limitMw = lever.limitMw().get(t);
                    double noiseMw = NOISE * Math.min(limitMw, site.sizeMw);
                    return mw < noiseMw ? 0 : mw > limitMw - noiseMw ? limitMw : mw;
                }));
    }
}
