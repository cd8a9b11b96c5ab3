package org.fairgrid.analysis.internal.leader;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.grid.Series;
import org.fairgrid.market.MarketRules;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;

/**
 * The leader's optimisation problem: the price parameters that it may choose, its objective, and the limits that it
 * must keep.
 */
public final class LeaderProblem {
    /** The largest ratio of a follower's cost to its cost under the scenario's own parameters. */
    static final Measure BILL = Measure.lessIsBetter("billRatio", "Largest bill, over the scenario's");

    private static final String NUMBER = "[-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?";
    private static final Pattern RANGE = Pattern.compile("(\\w+)(?:=(" + NUMBER + ")\\.\\.(" + NUMBER + "))?");
    private static final Pattern BOUND = Pattern.compile("(\\w+)=(?:none|(" + NUMBER + ")|((?=[-+])" + NUMBER + ")%)");

    /** A parameter and its bounds. */
    public record Choice(PriceParameter parameter, double low, double high) {
        /**
         * The value at this share of the range, rounded to about a millionth of the range so that it is short enough to
         * quote.
         */
        double valueAt(double share) {
            int decimals = 6 - (int) Math.ceil(StrictMath.log10(high - low));
            double value = BigDecimal.valueOf(low + share * (high - low))
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .doubleValue();
            return Math.max(low, Math.min(high, value));
        }
    }

    /**
     * A bound on a measure. If it is relative, the amount is a change, given as a share of the measure's value in the
     * scenario's own game.
     */
    record Limit(Measure measure, boolean upper, double amount, boolean relative) {
        double bound(double own) {
            return relative ? own + amount * Math.abs(own) : amount;
        }
    }

    private final ScenarioFile file;
    private final Measures measures;
    private final List<Choice> choices;
    private final Measure objective;
    private final List<Limit> limits = new ArrayList<>();

    /**
     * Reads the options as docs/leader.md gives them.
     *
     * @throws InvalidInputException if an option is wrong, or a bound is outside what a scenario allows
     */
    public LeaderProblem(
            ScenarioFile file,
            List<String> vary,
            String objective,
            List<String> max,
            List<String> min,
            Measures measures) {
        this.file = file;
        this.measures = measures;
        this.objective = named("--objective " + objective, objective, columns(), Measure::key);
        choices = vary.isEmpty()
                ? PriceParameter.usual(rules()).stream().map(this::usual).toList()
                : vary.stream().map(this::choice).toList();
        if (choices.isEmpty()) {
            throw InvalidInputException.ofOption(
                    "market",
                    "there is no price to choose: it takes a scheme from 'tariff' on, and carbon prices or a tariff that varies");
        }
        if (choices.stream().map(Choice::parameter).distinct().count() < choices.size()) {
            throw InvalidInputException.ofOption("--vary", "a parameter is named twice");
        }
        addLimits("--max", List.of("emissionsT=+0%", "billRatio=1"), max);
        addLimits("--min", List.of("jainBurden=-1%"), min);
    }

    ScenarioFile file() {
        return file;
    }

    Measures measures() {
        return measures;
    }

    /** The measures that may be the objective or have a limit: those of every run, and the largest bill. */
    List<Measure> columns() {
        return Stream.concat(measures.columns().stream(), Stream.of(BILL)).toList();
    }

    public List<Choice> choices() {
        return choices;
    }

    Measure objective() {
        return objective;
    }

    List<Limit> limits() {
        return Collections.unmodifiableList(limits);
    }

    /** The search in a line. */
    public String outline() {
        return (objective.moreIsBetter() ? "the most " : "the least ") + objective.key() + " over "
                + choices.stream().map(choice -> choice.parameter().key).collect(Collectors.joining(", "));
    }

    MarketRules rules() {
        return file.scenario().market();
    }

    /** The scenario with each parameter set to its value. */
    ScenarioFile with(Series values) {
        return file.with(IntStream.range(0, choices.size())
                .mapToObj(k -> choices.get(k).parameter().overrides(rules(), values.get(k)))
                .flatMap(List::stream)
                .toList());
    }

    private Choice usual(PriceParameter parameter) {
        double own = parameter.valueIn(rules());
        return new Choice(parameter, Math.min(parameter.usualLow, own), Math.max(parameter.usualHigh, own));
    }

    private Choice choice(String text) {
        String option = "--vary " + text;
        Matcher parts = RANGE.matcher(text);
        if (!parts.matches()) {
            throw InvalidInputException.ofOption(option, "expected NAME or NAME=LOW..HIGH, such as carbonPrice=0.5..2");
        }
        PriceParameter parameter = named(option, parts.group(1), List.of(PriceParameter.values()), known -> known.key);
        if (!parameter.acts(rules())) {
            throw InvalidInputException.ofOption(
                    option, "it changes no price in this scenario, whose scheme is " + rules().mechanism());
        }
        if (parts.group(2) == null) {
            return usual(parameter);
        }
        Choice choice = new Choice(parameter, Double.parseDouble(parts.group(2)), Double.parseDouble(parts.group(3)));
        if (choice.low() >= choice.high()) {
            throw InvalidInputException.ofOption(option, "LOW must be below HIGH; to fix a value, use --set");
        }
        for (double bound : new double[] {choice.low(), choice.high()}) {
            try {
                ScenarioFile unused = file.with(parameter.overrides(rules(), bound));
            } catch (InvalidInputException e) {
                throw InvalidInputException.ofOption(
                        option,
                        "at " + Format.number(bound) + ", " + parameter.path + ": "
                                + e.problems().get(0).message());
            }
        }
        return choice;
    }

    /** A later limit on a measure replaces an earlier one. */
    private void addLimits(String name, List<String> usual, List<String> given) {
        boolean upper = name.equals("--max");
        for (String text : Stream.concat(usual.stream(), given.stream()).toList()) {
            Matcher parts = BOUND.matcher(text);
            if (!parts.matches()) {
                throw InvalidInputException.ofOption(
                        name + " " + text,
                        "expected a measure and a number, a signed change or none, such as emissionsT=1200, emissionsT=-5% or emissionsT=none");
            }
            Measure measure = named(name + " " + text, parts.group(1), columns(), Measure::key);
            limits.removeIf(limit -> limit.measure().equals(measure) && limit.upper() == upper);
            if (parts.group(2) != null) {
                limits.add(new Limit(measure, upper, Double.parseDouble(parts.group(2)), false));
            } else if (parts.group(3) != null) {
                limits.add(new Limit(measure, upper, Double.parseDouble(parts.group(3)) / 100, true));
            }
        }
    }

    private static <T> T named(String option, String name, List<T> known, Function<T, String> key) {
        return known.stream()
                .filter(item -> key.apply(item).equals(name))
                .findFirst()
                .orElseThrow(() -> InvalidInputException.ofOption(
                        option, "expected one of " + known.stream().map(key).collect(Collectors.joining(", "))));
    }
}
