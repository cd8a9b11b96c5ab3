package org.fairgrid.market.internal.hub;

import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;

/** Copies of a hub and its devices with some limits changed. */
public final class DeviceCopies {
    private DeviceCopies() {}

    /** With what each source has available replaced. Its rating stays. */
    public static Hub withSources(Hub old, Function<Device.Source, Series> availableMw) {
        return each(
                old,
                device -> device instanceof Device.Source source
                        ? new Device.Source(
                                source.name(), source.carrier(), availableMw.apply(source), source.ratedMw())
                        : device);
    }

    public static Hub withDemands(Hub old, Map<String, Series> demandsMw) {
        return new Hub(
                old.maxImportMw(), old.maxExportMw(), demandsMw, old.devices(), old.fuelTPerMwh(), old.baseline());
    }

    /**
     * With every device's powers, every store's capacity and every building's band multiplied. A store keeps the MWh with
     * which it starts and those that it must hold, so every flow that the real devices allow is still allowed.
     *
     * @param factor at least 1
     */
    public static Hub enlarged(Hub old, double factor) {
        return each(withSources(old, source -> source.availableMw().times(factor)), device -> enlarged(device, factor));
    }

    private static Device enlarged(Device device, double factor) {
        if (device instanceof Device.Converter old) {
            return new Device.Converter(old.name(), old.input(), factor * old.maxInputMw(), old.outputs());
        }
        if (device instanceof Device.Store old) {
            return store(
                    old,
                    factor,
                    old.minSoc().times(1 / factor),
                    old.maxSoc(),
                    old.initialSoc() / factor,
                    old.finalSoc() / factor);
        }
        return device instanceof Device.Building old
                ? building(old, old.setpointC(), old.bandK().times(factor), old.initialC(), old.finalC())
                : device;
    }

    /**
     * Finishes a hub whose periods have each been split into equal parts, with every value repeated. A limit on a state
     * holds at the end of a period, so repeating it would bring a step forward, and leave only one part in which to make
     * it. These limits move in a straight line from one end to the next.
     */
    public static Hub withStateLimitsInterpolated(Hub repeated, int parts) {
        return each(repeated, device -> {
            if (device instanceof Device.Store old) {
                Series least =
                        interpolated(Math.min(old.initialSoc(), old.minSoc().get(0)), old.minSoc(), parts);
                Series most =
                        interpolated(Math.max(old.initialSoc(), old.maxSoc().get(0)), old.maxSoc(), parts);
                return store(old, 1, least, most, old.initialSoc(), old.finalSoc());
            }
            if (device instanceof Device.Building old) {
                Series bandK = interpolated(old.bandK().get(0), old.bandK(), parts);
                return building(
                        old, interpolated(old.initialC(), old.setpointC(), parts), bandK, old.initialC(), old.finalC());
            }
            return device;
        });
    }

    private static Series interpolated(double first, Series repeated, int parts) {
        return Series.generate(repeated.size(), t -> {
            double before = t < parts ? first : repeated.get(t - parts);
            return repeated.get(t) + (before - repeated.get(t)) * (parts - 1 - t % parts) / parts;
        });
    }

    /** The device, starting with this state: a store's energy in MWh, or a building's temperature. */
    static Device startingAt(Device device, double state) {
        if (device instanceof Device.Store old) {
            return store(old, 1, old.minSoc(), old.maxSoc(), soc(old, state), old.finalSoc());
        }
        return device instanceof Device.Building old
                ? building(old, old.setpointC(), old.bandK(), state, old.finalC())
                : device;
    }

    /**
     * The device, with the limits on its state widened as far as this course needs.
     *
     * @param pinned whether a store must end exactly where the course does, as a building always must
     */
    static Device following(Device device, Series course, boolean pinned) {
        int last = course.size() - 1;
        if (device instanceof Device.Store old) {
            Series soc = Series.generate(course.size(), t -> soc(old, course.get(t)));
            return store(
                    old,
                    1,
                    Series.generate(soc.size(), t -> Math.min(old.minSoc().get(t), soc.get(t))),
                    Series.generate(
                            soc.size(),
                            t -> pinned && t == last
                                    ? soc.get(t)
                                    : Math.max(old.maxSoc().get(t), soc.get(t))),
                    old.initialSoc(),
                    pinned ? soc.get(last) : Math.min(old.finalSoc(), soc.get(last)));
        }
        Device.Building old = (Device.Building) device;
        Series offK = course.minus(old.setpointC()).magnitudes();
        Series bandK = Series.generate(course.size(), t -> Math.max(old.bandK().get(t), offK.get(t)));
        return building(old, old.setpointC(), bandK, old.initialC(), course.get(last));
    }

    /** With each store's target for the end of the horizon replaced. */
    static Hub withFinalSoc(Hub old, ToDoubleFunction<Device.Store> finalSoc) {
        return each(
                old,
                device -> device instanceof Device.Store store
                        ? store(
                                store,
                                1,
                                store.minSoc(),
                                store.maxSoc(),
                                store.initialSoc(),
                                finalSoc.applyAsDouble(store))
                        : device);
    }

    static double soc(Device.Store store, double energyMwh) {
        return store.capacityMwh() > 0 ? energyMwh / store.capacityMwh() : store.initialSoc();
    }

    private static Hub each(Hub old, UnaryOperator<Device> change) {
        return old.withDevices(old.devices().stream().map(change).toList());
    }

    private static Device store(
            Device.Store old, double size, Series minSoc, Series maxSoc, double initialSoc, double finalSoc) {
        return new Device.Store(
                old.name(),
                old.carrier(),
                size * old.capacityMwh(),
                size * old.powerMw(),
                size * old.dischargeMw(),
                old.chargeEfficiency(),
                old.dischargeEfficiency(),
                old.selfDischargePerHour(),
                minSoc,
                maxSoc,
                initialSoc,
                finalSoc,
                old.availability(),
                old.drainMw());
    }

    private static Device building(
            Device.Building old, Series setpointC, Series bandK, double initialC, double finalC) {
        return new Device.Building(
                old.name(),
                old.heating(),
                old.cooling(),
                old.capacityMwhPerK(),
                old.lossMwPerK(),
                old.outdoorC(),
                setpointC,
                bandK,
                initialC,
                finalC);
    }
}
