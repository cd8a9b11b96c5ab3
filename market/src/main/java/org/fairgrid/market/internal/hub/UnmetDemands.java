package org.fairgrid.market.internal.hub;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;
import org.fairgrid.solver.SolveStatus;
import org.jspecify.annotations.Nullable;

/** Finds what keeps a hub from having a baseline: a state that a device cannot hold, or a demand that the devices cannot meet. */
public final class UnmetDemands {
    /** As a share of the hub's size. The solver cannot tell a smaller shortfall from none. */
    private static final double NOISE = 1e-7;

    /** A period is named only if its shortfall is more than this share of the mean. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Help costs this much more in the first period than in the last, so that stores are used up before it is called. */
    private static final double EARLINESS = 1e-3;

    /**
     * One thing that cannot be met.
     *
     * @param device the one at fault, or null where a carrier is short
     */
    public record Shortfall(@Nullable String device, String message) {}

    private final Site site;
    private final Series baseLoadMw;

    private UnmetDemands(Site site, Series baseLoadMw) {
        this.site = site;
        this.baseLoadMw = baseLoadMw;
    }

    /** Empty if the hub can meet its demands without curtailing or shifting. */
    public static List<Shortfall> of(Horizon horizon, Hub hub, Series baseLoadMw) {
        UnmetDemands finder = new UnmetDemands(new Site(horizon, hub, baseLoadMw), baseLoadMw);
        List<Shortfall> ofDevices = finder.site.devices.stream()
                .flatMap(device -> finder.ofState(device).stream())
                .toList();
        if (!ofDevices.isEmpty()) {
            return ofDevices;
        }
        List<Shortfall> found = finder.ofCarriers();
        if (found.isEmpty() || !isMetWithFreeExport(horizon, hub, baseLoadMw)) {
            return found;
        }
        return found.stream()
                .map(each -> new Shortfall(
                        null,
                        each.message()
                                + ". They would have to make more power than it can use or export; raise maxExportMw"))
                .toList();
    }

    /** A CHP plant that is large enough can still be held back, since power cannot be dumped. */
    private static boolean isMetWithFreeExport(Horizon horizon, Hub hub, Series baseLoadMw) {
        Hub exporting = new Hub(
                hub.maxImportMw(), Double.POSITIVE_INFINITY, hub.demandsMw(), hub.devices(), hub.fuelTPerMwh(), null);
        return new UnmetDemands(new Site(horizon, exporting, baseLoadMw), baseLoadMw)
                .ofCarriers()
                .isEmpty();
    }

    /** Follows the range of states that the device can reach when its carriers are plentiful. */
    private Optional<Shortfall> ofState(DeviceRules device) {
        DeviceState state = device.state();
        if (state == null) {
            return Optional.empty();
        }
        double noise = 1e-9 * site.sizeMw * state.perMw();
        double low = state.initial();
        double high = low;
        for (int t = 0; t < site.horizon.periods(); t++) {
            low = state.kept() * low + state.drift().get(t);
            high = state.kept() * high + state.drift().get(t);
            for (int i = 0; i < device.levers().size(); i++) {
                double move = state.gainPerMw().get(i)
                        * device.levers().get(i).limitMw().get(t);
                low += Math.min(0, move);
                high += Math.max(0, move);
            }
            low = Math.max(low, state.least().get(t));
            high = Math.min(high, state.most().get(t));
            if (low > high + noise) {
                return Optional.of(new Shortfall(device.name(), describe(device.device(), state, t, low, high)));
            }
        }
        return Optional.empty();
    }

    private String describe(Device device, DeviceState state, int period, double low, double high) {
        boolean tooLow = low == state.least().get(period);
        String cause = device instanceof Device.Store store
                ? tooLow
                        ? "it cannot charge enough " + store.carrier()
                        : "it cannot discharge enough " + store.carrier()
                : tooLow ? "the building has no heating" : "the building has no cooling";
        return state.what() + " must be " + (tooLow ? "at least " : "at most ") + PlanCheck.shown(tooLow ? low : high)
                + " "
                + state.unit() + " after period " + (period + 1) + ", and " + (tooLow ? "falls short" : "exceeds that")
                + " by "
                + PlanCheck.shown(low - high) + " " + state.unit() + ": " + cause;
    }

    /** Gives each balance the least outside help that it needs. */
    private List<Shortfall> ofCarriers() {
        ConicProgram program = new ConicProgram();
        int periods = site.horizon.periods();
        Map<String, Linear[]> help = new LinkedHashMap<>();
        addSite(program, (carrier, t) -> {
            if (carrier.equals(Hub.POWER) && site.hub.maxImportMw() == Double.POSITIVE_INFINITY) {
                return Linear.constant(0);
            }
            Linear given = Linear.of(1, program.variable(0, Double.POSITIVE_INFINITY));
            program.addCost(1 + EARLINESS * (periods - t) / periods, given);
            help.computeIfAbsent(carrier, unused -> new Linear[periods])[t] = given;
            return given;
        });
        if (help.isEmpty()) {
            return List.of();
        }
        ConicSolution solution = new ConicSolver().solve(program);
        if (!solution.status().isSolved()) {
            return List.of(new Shortfall(
                    null,
                    "no plan keeps its stores and buildings within their limits (the solver ended " + solution.status()
                            + ")"));
        }
        if (solution.objective() <= NOISE && !isProvenShort()) {
            return List.of();
        }
        double noiseMw = site.sizeMw * solution.objective() * NEGLIGIBLE / periods;
        List<Shortfall> found = new ArrayList<>();
        help.forEach((carrier, given) -> describe(
                        carrier,
                        Series.generate(periods, t -> given[t] == null ? 0 : site.sizeMw * solution.value(given[t])),
                        noiseMw)
                .ifPresent(found::add));
        return found;
    }

    /** A limit that was rounded down, such as 1.1111111 for 1/0.9, leaves a shortfall that looks like noise and has no plan. */
    private boolean isProvenShort() {
        ConicProgram program = new ConicProgram();
        addSite(program, SiteProgram.Help.NONE);
        return new ConicSolver().solve(program).status() == SolveStatus.INFEASIBLE;
    }

    private void addSite(ConicProgram program, SiteProgram.Help help) {
        new SiteProgram(program, site, site.sizeMw, t -> Linear.constant(baseLoadMw.get(t) / site.sizeMw), help);
    }

    private Optional<Shortfall> describe(String carrier, Series shortMw, double noiseMw) {
        int[] periods = IntStream.range(0, shortMw.size())
                .filter(t -> shortMw.get(t) > noiseMw)
                .toArray();
        if (periods.length == 0) {
            return Optional.empty();
        }
        String more = periods.length == 1
                ? ""
                : ", and by " + rounded(shortMw.sum() * site.horizon.periodHours()) + " MWh over " + periods.length
                        + " periods";
        String limit = carrier.equals(Hub.POWER) ? "maxImportMw and its devices" : "its devices";
        return Optional.of(new Shortfall(
                null,
                limit + " cannot meet the demand for " + carrier + ": it falls short by "
                        + rounded(shortMw.get(periods[0])) + " MW in period " + (periods[0] + 1) + more));
    }

    /** The solver's last digits are noise. */
    private static String rounded(double value) {
        return PlanCheck.shown(new BigDecimal(value, new MathContext(4)).doubleValue());
    }
}
