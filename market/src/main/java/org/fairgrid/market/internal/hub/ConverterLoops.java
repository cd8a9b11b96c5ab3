package org.fairgrid.market.internal.hub;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.market.hub.Device;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.Linear;

/** Finds converters that feed one another and have energy left over, with nothing put in. */
public final class ConverterLoops {
    /** MW left over for each MW of input. Less is a solver's noise, or the rounding of rates whose product is 1. */
    private static final double NO_GAIN = 1e-6;

    /** Of a converter's share in the answer. */
    private static final double IDLE = 1e-4;

    private ConverterLoops() {}

    /** The first such loop, in words; empty if there is none. */
    public static Optional<String> describe(List<Device> devices, int periods) {
        List<Device.Converter> looped = looped(devices.stream()
                .filter(Device.Converter.class::isInstance)
                .map(Device.Converter.class::cast)
                .toList());
        return IntStream.range(0, looped.isEmpty() ? 0 : periods)
                .filter(t -> t == 0 || ratesChange(looped, t))
                .mapToObj(t -> gainIn(looped, t))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Drops, again and again, each converter that no other feeds or that feeds no other. */
    private static List<Device.Converter> looped(List<Device.Converter> converters) {
        List<Device.Converter> linked = converters.stream()
                .filter(one ->
                        converters.stream().anyMatch(other -> other.outputs().containsKey(one.input())))
                .filter(one ->
                        converters.stream().anyMatch(other -> one.outputs().containsKey(other.input())))
                .toList();
        return linked.size() == converters.size() ? linked : looped(linked);
    }

    private static boolean ratesChange(List<Device.Converter> converters, int period) {
        return converters.stream()
                .flatMap(converter -> converter.outputs().values().stream())
                .anyMatch(rate -> rate.get(period) != rate.get(period - 1));
    }

    /** Maximises what is left over, where no carrier may run short. */
    private static Optional<String> gainIn(List<Device.Converter> converters, int period) {
        ConicProgram program = new ConicProgram();
        Map<String, Linear> leftOver = new LinkedHashMap<>();
        for (Device.Converter converter : converters) {
            int input = program.variable(0, 1);
            leftOver.computeIfAbsent(converter.input(), unused -> new Linear()).add(-1, input);
            converter
                    .outputs()
                    .forEach((carrier, rate) -> leftOver.computeIfAbsent(carrier, unused -> new Linear())
                            .add(rate.get(period), input));
        }
        leftOver.values().forEach(mw -> {
            program.requireNonNegative(mw);
            program.addCost(-1, mw);
        });
        ConicSolution solution = new ConicSolver().solve(program);
        if (!solution.status().isSolved() || -solution.objective() <= NO_GAIN) {
            return Optional.empty();
        }
        List<String> names = IntStream.range(0, converters.size())
                .filter(i -> solution.value(i) > IDLE)
                .mapToObj(i -> converters.get(i).name() + " ("
                        + converters.get(i).input() + " to "
                        + String.join(" and ", converters.get(i).outputs().keySet()) + ")")
                .toList();
        return Optional.of(
                "a loop of converters makes energy from nothing in period " + (period + 1) + ": "
                        + String.join(", ", names)
                        + ". Lower a rate, or give one of the carriers another name, such as that of heat at a lower temperature");
    }
}
