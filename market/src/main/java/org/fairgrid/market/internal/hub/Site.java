package org.fairgrid.market.internal.hub;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.Named;

/** The physics of a whole hub: its devices and the balance of each carrier. It knows no cost. */
final class Site {
    /** The share of the hub's size by which a plan may miss a limit. A solver's answer, or one rounded to six digits, stays within it. */
    private static final double TOLERANCE = 1e-5;

    /** A net load within this share of the hub's size of 0 is a solver's noise. */
    private static final double NO_LOAD = 1e-7;

    final Horizon horizon;
    final Hub hub;
    final List<DeviceRules> devices;
    final List<DeviceLever> levers;

    /** Power first, then the others in the order in which they appear. */
    final Set<String> carriers = new LinkedHashSet<>(List.of(Hub.POWER));

    /** A power of the size that the hub handles. It comes from the demands, since a limit may be a huge number for "none". */
    final double sizeMw;

    Site(Horizon horizon, Hub hub, Series baseLoadMw) {
        this.horizon = horizon;
        this.hub = hub;
        devices = hub.devices().stream()
                .map(device -> DeviceRules.of(device, horizon))
                .toList();
        levers = devices.stream().flatMap(device -> device.levers().stream()).toList();
        carriers.addAll(hub.demandsMw().keySet());
        devices.forEach(device -> device.ports().forEach(port -> carriers.add(port.carrier())));
        double demandMw = Stream.concat(Stream.of(baseLoadMw), hub.demandsMw().values().stream())
                .mapToDouble(Series::max)
                .reduce(0, Math::max);
        double smallestLimitMw = levers.stream()
                .mapToDouble(lever -> lever.limitMw().max())
                .filter(mw -> mw > 0)
                .min()
                .orElse(demandMw > 0 ? demandMw : 1);
        sizeMw = demandMw > 0
                ? Math.max(demandMw, Math.min(smallestLimitMw, 100 * demandMw))
                : Math.min(smallestLimitMw, smallestOutletMw(horizon, hub));
    }

    /** A hub without a demand handles no more than its link carries or its stores hold, whatever its devices could do. */
    private static double smallestOutletMw(Horizon horizon, Hub hub) {
        DoubleStream storesMw = hub.devices().stream()
                .mapToDouble(device ->
                        device instanceof Device.Store store ? store.capacityMwh() / horizon.periodHours() : 0);
        return DoubleStream.concat(DoubleStream.of(hub.maxImportMw(), hub.maxExportMw()), storesMw)
                .filter(mw -> mw > 0)
                .reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    double toleranceMw() {
        return TOLERANCE * sizeMw;
    }

    /** The link's limit, or what the devices can give together if that is less. */
    double maxExportMw() {
        double devicesMw = 0;
        for (DeviceRules device : devices) {
            for (DeviceRules.Port port : device.ports()) {
                if (port.gives() && port.carrier().equals(Hub.POWER)) {
                    Series fullMw =
                            port.rate().times(device.levers().get(port.lever()).limitMw());
                    devicesMw += port.fixedMw().plus(fullMw.positivePart()).max();
                }
            }
        }
        return Math.min(hub.maxExportMw(), devicesMw);
    }

    boolean isFuel(String carrier) {
        return hub.fuelTPerMwh().containsKey(carrier);
    }

    Series demandMw(String carrier) {
        return hub.demandsMw().getOrDefault(carrier, Series.constant(horizon.periods(), 0));
    }

    /** What the fixed demand and the devices need of a carrier, less what the devices give. */
    Series needMw(String carrier, Map<String, Series> devicesMw) {
        Series needMw = demandMw(carrier);
        for (DeviceRules device : devices) {
            for (DeviceRules.Port port : device.ports()) {
                if (port.carrier().equals(carrier)) {
                    needMw = needMw.plus(device.flowMw(port, devicesMw).times(port.sign()));
                }
            }
        }
        return needMw;
    }

    /** The whole plan, from its part that curtails and shifts and from the devices' settings. It is not checked. */
    Response plan(Response load, Map<String, Series> devicesMw) {
        Series netMw = load.netLoadMw().plus(needMw(Hub.POWER, devicesMw));
        return new Response(
                load.curtailMw(),
                load.shiftOutMw(),
                Series.generate(netMw.size(), t -> withoutNoise(netMw.get(t))),
                devicesMw);
    }

    private double withoutNoise(double netMw) {
        double allowedMw = Math.max(-hub.maxExportMw(), Math.min(hub.maxImportMw(), netMw));
        double mw = Math.abs(allowedMw - netMw) <= toleranceMw() ? allowedMw : netMw;
        return Math.abs(mw) < NO_LOAD * sizeMw ? 0 : mw;
    }

    /** By fuel. */
    Map<String, Series> boughtMw(Map<String, Series> devicesMw) {
        return Named.of(
                carriers.stream().filter(this::isFuel).toList(),
                fuel -> fuel,
                fuel -> needMw(fuel, devicesMw).positivePart());
    }

    /** By fuel. */
    Map<String, Series> directT(Map<String, Series> devicesMw) {
        return Named.map(
                boughtMw(devicesMw),
                (fuel, mw) -> mw.times(emissionTPerMwh(fuel)).times(horizon.periodHours()));
    }

    Series totalDirectT(Response plan) {
        return Series.total(
                horizon.periods(), List.copyOf(directT(plan.devicesMw()).values()));
    }

    Series emissionTPerMwh(String fuel) {
        return Objects.requireNonNull(hub.fuelTPerMwh().get(fuel));
    }

    /** @param loadMw the base load after curtailing and shifting */
    HubFlows flows(Series loadMw, Response plan) {
        Map<String, Series> devicesMw = plan.devicesMw();
        Map<String, Series> demandsMw = new LinkedHashMap<>(Map.of(Hub.POWER, loadMw));
        hub.demandsMw().forEach((carrier, mw) -> demandsMw.merge(carrier, mw, Series::plus));
        return new HubFlows(
                Named.copyOf(demandsMw),
                devices.stream()
                        .map(device -> new HubFlows.OfDevice(
                                device.device(),
                                flowsMw(device, false, devicesMw),
                                flowsMw(device, true, devicesMw),
                                device.course(devicesMw)))
                        .toList(),
                plan.netLoadMw(),
                boughtMw(devicesMw),
                Named.of(
                        carriers.stream().skip(1).toList(),
                        carrier -> carrier,
                        carrier -> needMw(carrier, devicesMw).negativePart()),
                directT(devicesMw));
    }

    private static Map<String, Series> flowsMw(DeviceRules device, boolean given, Map<String, Series> devicesMw) {
        Map<String, Series> flowsMw = new LinkedHashMap<>();
        device.ports().stream()
                .filter(port -> port.gives() == given)
                .forEach(port -> flowsMw.merge(port.carrier(), device.flowMw(port, devicesMw), Series::plus));
        return Named.copyOf(flowsMw);
    }
}
