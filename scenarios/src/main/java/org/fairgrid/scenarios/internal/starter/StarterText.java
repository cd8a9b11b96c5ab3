package org.fairgrid.scenarios.internal.starter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.schema.Formats;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.YamlWriter;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** Writes a starting scenario as YAML for a person to edit. */
final class StarterText {
    private static final int WIDTH = 116;

    /** Loads are rounded down, so that the peak never exceeds the load that was tried. */
    private static final MathContext LOAD_DIGITS = new MathContext(4, RoundingMode.DOWN);

    /** Zones take these in turn, so that their Shapley values differ. */
    private static final double[] CURTAIL_SHARES = {0.06, 0.1, 0.04};

    private static final double[] SHIFT_SHARES = {0.1, 0.05, 0.08};

    private static final double NIGHT_T_PER_MWH = 0.3;
    private static final double PEAK_T_PER_MWH = 0.6;

    private final StarterTrial trial;
    private final StarterFit fit;
    private final StarterDay day;
    private final Set<String> notes;
    private final StringBuilder out = new StringBuilder();

    StarterText(StarterTrial trial, StarterFit fit, StarterDay day, Set<String> notes) {
        this.trial = trial;
        this.fit = fit;
        this.day = day;
        this.notes = notes;
    }

    String write() {
        line("format: " + Formats.NEWEST);
        line("name: " + YamlWriter.quoted(trial.file().loaded().title()));
        line("periods: " + day.periods());
        line("periodHours: " + day.periodHours());
        network();
        leader();
        followers();
        market();
        String body = out.toString();
        out.setLength(0);
        line("# yaml-language-server: $schema=" + JsonSchemas.FILE);
        line("# A scenario to start from. Play it with: fairgrid run scenario.yaml");
        line("# Units: MW, MVAr, MWh, hours, tonnes of CO2, and the case's currency.");
        line("#");
        line("# Assumptions");
        notes.forEach(note -> wrapped("# - ", "#   ", Words.oneLine(note)));
        return out + "\n" + body;
    }

    private void network() {
        line("\nnetwork:");
        line("  case: " + YamlWriter.quoted(trial.file().loaded().name()));
        OptionalDouble heldPu = fit.limits().referenceVoltagePu(trial.file().network());
        heldPu.ifPresent(
                pu -> line("  referenceVoltagePu: " + Words.number(pu) + "    # the substation's, as in the case"));
        Range voltage = fit.limits().voltage();
        if (voltage == null) {
            line("  # voltage: {min: 0.95, max: 1.05}    # would replace the case's limits at every "
                    + (heldPu.isPresent() ? "other bus" : "bus"));
        } else {
            line("  voltage: {min: " + Words.number(voltage.min()) + ", max: " + Words.number(voltage.max()) + "}");
        }
        if (!fit.limits().ratingsMva().isEmpty()) {
            line("  ratings:");
            fit.limits()
                    .ratingsMva()
                    .forEach((ends, mva) -> line("    - {from: " + ends.get(0) + ", to: " + ends.get(1) + ", mva: "
                            + Words.number(mva) + "}"));
        }
    }

    private void leader() {
        line("\nleader:");
        line("  lossPrice: " + price(1) + "    # per MWh, on top of the cost of generating it");
        line("  unservedPenalty: " + Words.number(trial.fleet().unservedPenalty()) + "    # per MWh shed");
        line("  carbon: {prices: [" + price(1) + "]}    # per tonne; add quota and thresholds for a ladder");
        List<StarterUnit> connections = fit.limits().connections();
        if (!connections.isEmpty()) {
            notes.add("A case gives no emissions. Imported power is taken to emit from " + Words.number(NIGHT_T_PER_MWH)
                    + " t/MWh at night to " + Words.number(PEAK_T_PER_MWH) + " at the peak.");
            line(
                    "  # Links to the outer grid. Each price and emission (t/MWh) is a number, a list or a column of a file.");
            line("  connections:");
            connections.forEach(unit -> connection(unit.connection(day.between(NIGHT_T_PER_MWH, PEAK_T_PER_MWH))));
        }
        List<StarterUnit> generators = fit.limits().generators();
        if (!generators.isEmpty()) {
            line("  # An hour online at P MW costs a*P^2 + b*P + c, or what the points [MW, cost per hour] say.");
            line(
                    "  # Emission is in t/MWh. G1 is the case's first generator. Without its schedule, the leader decides when it runs.");
            line("  generators:");
            generators.forEach(this::unit);
        }
        long rates = generators.stream()
                .filter(unit -> unit.maxMw() > 0)
                .mapToDouble(StarterUnit::emission)
                .distinct()
                .count();
        if (rates == 1 && connections.isEmpty()) {
            solar();
        }
    }

    private void connection(Connection link) {
        line("    - name: " + link.name());
        line("      bus: " + link.bus());
        line("      maxImportMw: " + Words.number(link.maxImportMw()));
        line("      maxExportMw: " + Words.number(link.maxExportMw()));
        line("      maxMvar: " + Words.number(link.maxMvar()));
        line("      importPrice: " + Words.number(link.importPrice().get(0)));
        if (link.maxExportMw() > 0) {
            line("      exportPrice: " + Words.number(link.exportPrice().get(0)) + "    # at most importPrice");
        }
        list("      emission: ", rounded(link.emissionTPerMwh()));
    }

    private void unit(StarterUnit unit) {
        Generator.Cost cost = unit.cost();
        line("    - {name: " + unit.name() + ", bus: " + unit.bus() + ", minMw: " + Words.number(unit.minMw())
                + ", maxMw: " + Words.number(unit.maxMw()) + ", minMvar: " + Words.number(unit.minMvar())
                + ", maxMvar: " + Words.number(unit.maxMvar()) + ", emission: " + Words.number(unit.emission()) + ",");
        line("       cost: {" + curve(cost) + ", startup: " + Words.number(cost.startup())
                + (cost.shutdown() > 0 ? ", shutdown: " + Words.number(cost.shutdown()) : "")
                + "}, initial: {online: true}"
                + (unit.free() ? "" : ", schedule: \"" + "1".repeat(day.periods()) + "\"") + "}");
    }

    private static String curve(Generator.Cost cost) {
        return cost.points().isEmpty()
                ? "a: " + Words.number(cost.a()) + ", b: " + Words.number(cost.b()) + ", c: " + Words.number(cost.c())
                : cost.points().stream()
                        .map(point -> "[" + Words.number(point.mw()) + ", " + Words.number(point.costPerHour()) + "]")
                        .collect(Collectors.joining(", ", "points: [", "]"));
    }

    private void solar() {
        Set<Integer> zoned = trial.loads().zoned();
        Bus bus = trial.file().network().buses().stream()
                .filter(candidate -> zoned.contains(candidate.id()))
                .max(Comparator.comparingDouble(Bus::loadMw))
                .orElseThrow();
        double zoneMw = 0;
        for (int r = 0; r < trial.loads().zones().size(); r++) {
            zoneMw += trial.loads().zones().get(r).buses().contains(bus.id())
                    ? trial.loads().caseMw().get(r)
                    : 0;
        }
        double peakMw = Words.rounded(fit.level() * Math.min(zoneMw / 2, 2 * bus.loadMw()), 2);
        notes.add("All units emit alike, so a solar plant of " + Words.number(peakMw) + " MW was added at bus "
                + bus.id() + ", which has the most load. It makes carbon intensity vary over the day.");
        line("  renewables:");
        line("    - name: solar");
        line("      bus: " + bus.id());
        list("      availableMw: ", rounded(day.sun().times(peakMw)));
    }

    private void followers() {
        line("\n# To use your own loads: baseLoadMw: {file: meters.csv, column: Mill, scale: 0.001}");
        line("followers:");
        for (int r = 0; r < trial.loads().zones().size(); r++) {
            double peakMw = fit.level() * trial.loads().caseMw().get(r);
            boolean first = r == 0;
            line("  - name: " + trial.loads().zones().get(r).name());
            list("    buses: ", trial.loads().zones().get(r).buses());
            list(
                    "    baseLoadMw: ",
                    Arrays.stream(day.between(StarterDay.NIGHT * peakMw, peakMw).toArray())
                            .mapToObj(mw -> Words.number(
                                    BigDecimal.valueOf(mw).round(LOAD_DIGITS).doubleValue()))
                            .toList());
            key("curtailShare", Words.number(CURTAIL_SHARES[r % 3]), first, "the share of its load that it can drop");
            key("shiftShare", Words.number(SHIFT_SHARES[r % 3]), first, "the share that it can move");
            key("curtailCost", price(2.4), first, "per MWh dropped");
            key("shiftCost", price(0.3), first, "per MWh moved");
            key("comfort", "{value: " + price(20) + "}", first, "makes each further MWh of response dearer");
            if (first) {
                line("    # Moved load goes to the quiet hours, by these weights.");
                list("    shiftInto: &quiet ", rounded(day.between(1, 0)));
            } else {
                line("    shiftInto: *quiet");
            }
        }
    }

    private void market() {
        double price = trial.fleet().pricePerMwh();
        line("\nmarket:");
        list("  tariff: ", rounded(day.between(1.2 * price, 2.4 * price)));
        line("  scheme: shapley    # compare none, tariff, fixed, ladder and dynamic");
        line("  # Prices are per tonne. The next one starts at each threshold, in tonnes per MWh of base load.");
        line("  carbon: {prices: [" + price(1) + ", " + price(1.5) + "], thresholds: [0.3]}");
    }

    private String price(double multiple) {
        return Words.number(Words.rounded(multiple * trial.fleet().pricePerMwh(), 3));
    }

    private static List<String> rounded(Series series) {
        return Arrays.stream(series.toArray())
                .mapToObj(value -> Words.number(value < 1e-12 * series.max() ? 0 : Words.rounded(value, 3)))
                .toList();
    }

    private void key(String name, String value, boolean explained, String meaning) {
        line("    " + name + ": " + value + (explained ? "    # " + meaning : ""));
    }

    private void list(String lead, List<?> values) {
        String items = values.stream().map(String::valueOf).collect(Collectors.joining(", ", "", "]"));
        wrapped(lead + "[", " ".repeat(lead.length() + 1), items);
    }

    private void wrapped(String lead, String indent, String text) {
        StringBuilder line = new StringBuilder(lead);
        String blank = "";
        for (String word : text.split(" ", -1)) {
            if (!blank.isEmpty() && line.length() + 1 + word.length() > WIDTH) {
                line(line.toString());
                line = new StringBuilder(indent).append(word);
            } else {
                line.append(blank).append(word);
            }
            blank = " ";
        }
        line(line.toString());
    }

    private void line(String text) {
        out.append(text).append('\n');
    }
}
