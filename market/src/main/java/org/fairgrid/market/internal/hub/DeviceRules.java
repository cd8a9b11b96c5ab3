package org.fairgrid.market.internal.hub;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.hub.Hub;
import org.jspecify.annotations.Nullable;

/**
 * A device of any kind in one linear form: its levers, the flows that follow from them, and its state if it has one. This
 * is the only class that knows the physics of each kind. Programs, checks and reports are all built from it.
 */
record DeviceRules(
        Device device,
        List<DeviceLever> levers,
        List<Port> ports,
        @Nullable DeviceState state) {

    /**
     * A flow of one carrier into or out of the device: {@code fixedMw} plus {@code rate} times a lever's setting.
     *
     * @param lever its place among the device's levers
     */
    record Port(String carrier, boolean gives, Series fixedMw, int lever, Series rate) {

        /** 1 for a flow that draws on the carrier's balance, and −1 for one that adds to it. */
        double sign() {
            return gives ? -1 : 1;
        }
    }

    static DeviceRules of(Device device, Horizon horizon) {
        Builder builder = new Builder(device, horizon);
        if (device instanceof Device.Converter converter) {
            return builder.converter(converter);
        }
        if (device instanceof Device.Source source) {
            return builder.source(source);
        }
        return device instanceof Device.Store store ? builder.store(store) : builder.building((Device.Building) device);
    }

    String name() {
        return device.name();
    }

    Series flowMw(Port port, Map<String, Series> devicesMw) {
        return port.fixedMw().plus(port.rate().times(levers.get(port.lever()).in(devicesMw)));
    }

    /** The state at the end of each period, or null if the device has none. */
    @Nullable
    Series course(Map<String, Series> devicesMw) {
        return state == null
                ? null
                : state.course(levers.stream().map(lever -> lever.in(devicesMw)).toList());
    }

    /** What these settings cost, summed over the periods as if each lasted an hour. */
    double costPerHour(DeviceCosts costs, Map<String, Series> devicesMw) {
        double cost = 0;
        for (DeviceLever lever : levers) {
            Series mw = lever.in(devicesMw);
            cost += costs.costPerMwh().dot(mw) + lever.wearPerMwSquared(costs) * mw.dot(mw);
        }
        if (state != null) {
            Series off = Objects.requireNonNull(course(devicesMw)).minus(state.ideal());
            cost += costs.discomfort().dot(off.times(off));
        }
        return cost;
    }

    private static final class Builder {
        private final Device device;
        private final int periods;
        private final double hours;
        private final List<DeviceLever> levers = new ArrayList<>();
        private final List<Port> ports = new ArrayList<>();

        Builder(Device device, Horizon horizon) {
            this.device = device;
            periods = horizon.periods();
            hours = horizon.periodHours();
        }

        DeviceRules converter(Device.Converter converter) {
            port(converter.input(), false, constant(1));
            converter.outputs().forEach((carrier, rate) -> port(carrier, true, rate));
            lever("inputMw", constant(converter.maxInputMw()), converter.maxInputMw());
            return build(null);
        }

        DeviceRules source(Device.Source source) {
            ports.add(new Port(source.carrier(), true, source.availableMw(), 0, constant(-1)));
            lever("unusedMw", source.availableMw(), source.ratedMw());
            return build(null);
        }

        DeviceRules store(Device.Store store) {
            port(store.carrier(), false, constant(1));
            lever("chargeMw", store.availability().times(store.powerMw()), store.powerMw());
            port(store.carrier(), true, constant(1));
            lever("dischargeMw", store.availability().times(store.dischargeMw()), store.powerMw());
            double capacityMwh = store.capacityMwh();
            return build(new DeviceState(
                    "the energy",
                    "MWh",
                    store.initialSoc() * capacityMwh,
                    StrictMath.pow(1 - store.selfDischargePerHour(), hours),
                    List.of(hours * store.chargeEfficiency(), -hours / store.dischargeEfficiency()),
                    store.drainMw().times(-hours),
                    endingWith(store.minSoc(), Math.max(store.minSoc().get(periods - 1), store.finalSoc()))
                            .times(capacityMwh),
                    store.maxSoc().times(capacityMwh),
                    constant(store.initialSoc() * capacityMwh),
                    hours));
        }

        /**
         * Heating and cooling have no limit of their own. Each is given the power that takes the rooms across their whole
         * band in one period. More could only be used by heating and cooling at once.
         */
        DeviceRules building(Device.Building building) {
            double inertia = building.capacityMwhPerK() + hours * building.lossMwPerK();
            double kept = building.capacityMwhPerK() / inertia;
            double perMw = hours / inertia;
            Series drift = building.outdoorC().times(perMw * building.lossMwPerK());
            Series least = endingWith(building.setpointC().minus(building.bandK()), building.finalC());
            Series most = endingWith(building.setpointC().plus(building.bandK()), building.finalC());
            List<Double> gains = new ArrayList<>();
            if (building.heating() != null) {
                port(building.heating(), false, constant(1));
                lever(
                        "heatingMw",
                        powerToReach(
                                most,
                                startingWith(building.initialC(), least)
                                        .times(kept)
                                        .plus(drift),
                                perMw),
                        0);
                gains.add(perMw);
            }
            if (building.cooling() != null) {
                port(building.cooling(), false, constant(1));
                lever(
                        "coolingMw",
                        powerToReach(
                                least,
                                startingWith(building.initialC(), most)
                                        .times(kept)
                                        .plus(drift),
                                -perMw),
                        0);
                gains.add(-perMw);
            }
            return build(new DeviceState(
                    "the temperature",
                    "°C",
                    building.initialC(),
                    kept,
                    List.copyOf(gains),
                    drift,
                    least,
                    most,
                    building.setpointC(),
                    perMw));
        }

        private Series powerToReach(Series targetC, Series idleC, double gainPerMw) {
            return Series.generate(periods, t -> Math.max(0, (targetC.get(t) - idleC.get(t)) / gainPerMw));
        }

        /** A flow of the lever that is added next. */
        private void port(String carrier, boolean gives, Series rate) {
            ports.add(new Port(carrier, gives, constant(0), levers.size(), rate));
        }

        private void lever(String setting, Series limitMw, double ratedMw) {
            Series powerRate = Series.total(
                    periods,
                    ports.stream()
                            .filter(port -> port.lever() == levers.size()
                                    && port.carrier().equals(Hub.POWER))
                            .map(port -> port.rate().times(port.sign()))
                            .toList());
            levers.add(new DeviceLever(device.name() + "." + setting, limitMw, ratedMw, powerRate));
        }

        private DeviceRules build(@Nullable DeviceState state) {
            return new DeviceRules(device, List.copyOf(levers), List.copyOf(ports), state);
        }

        private Series constant(double value) {
            return Series.constant(periods, value);
        }

        private Series endingWith(Series values, double last) {
            return Series.generate(periods, t -> t == periods - 1 ? last : values.get(t));
        }

        /** For each period, the value of the one before. */
        private Series startingWith(double first, Series values) {
            return Series.generate(periods, t -> t == 0 ? first : values.get(t - 1));
        }
    }
}
