package org.fairgrid.market.internal.hub;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.market.internal.follower.ResponseLever;

/** Finds the first limit of a hub that a plan breaks. */
final class PlanCheck {
    private final Site site;

    PlanCheck(Site site) {
        this.site = site;
    }

    /** Refuses settings outside a lever's limit, and returns the others with any rounding cut off. */
    Map<String, Series> settings(Function<ResponseLever, Series> settingMw) {
        return Named.of(site.levers, DeviceLever::name, lever -> {
            Series mw = settingMw.apply(lever);
            int periods = site.horizon.periods();
            if (mw.size() != periods) {
                throw new IllegalArgumentException(
                        lever.name() + " has " + mw.size() + " values for " + periods + " periods");
            }
            outside(mw, Series.constant(periods, 0), lever.limitMw(), site.toleranceMw(), lever.name(), "MW")
                    .ifPresent(fault -> {
                        throw new IllegalArgumentException(fault);
                    });
            return lever.within(mw);
        });
    }

    /** Why the hub cannot carry out a plan whose settings are each within their limits; empty if it can. */
    Optional<String> fault(Response plan) {
        return Stream.concat(
                        site.devices.stream().map(device -> stateFault(device, plan)),
                        site.carriers.stream().map(carrier -> balanceFault(carrier, plan)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<String> stateFault(DeviceRules device, Response plan) {
        DeviceState state = device.state();
        return state == null
                ? Optional.empty()
                : outside(
                        Objects.requireNonNull(device.course(plan.devicesMw())),
                        state.least(),
                        state.most(),
                        site.toleranceMw() * state.perMw() * Math.sqrt(site.horizon.periods()),
                        state.what() + " of " + device.name(),
                        state.unit());
    }

    private Optional<String> balanceFault(String carrier, Response plan) {
        int periods = site.horizon.periods();
        if (carrier.equals(Hub.POWER)) {
            return outside(
                    plan.netLoadMw(),
                    Series.constant(periods, -site.hub.maxExportMw()),
                    Series.constant(periods, site.hub.maxImportMw()),
                    0,
                    "the net load",
                    "MW");
        }
        Series needMw = site.needMw(carrier, plan.devicesMw());
        return IntStream.range(0, periods)
                .filter(t -> !site.isFuel(carrier) && needMw.get(t) > site.toleranceMw())
                .mapToObj(t -> carrier + " falls short by " + shown(needMw.get(t)) + " MW in period " + (t + 1))
                .findFirst();
    }

    private static Optional<String> outside(
            Series values, Series least, Series most, double slack, String what, String unit) {
        return IntStream.range(0, values.size())
                .filter(t -> !(values.get(t) >= least.get(t) - slack && values.get(t) <= most.get(t) + slack))
                .mapToObj(
                        t -> what + " is " + shown(values.get(t)) + " " + unit + " in period " + (t + 1) + "; expected "
                                + (values.get(t) > most.get(t)
                                        ? "at most " + shown(most.get(t))
                                        : "at least " + shown(least.get(t))))
                .findFirst();
    }

    /** Six digits, without a needless fraction or exponent. */
    static String shown(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
