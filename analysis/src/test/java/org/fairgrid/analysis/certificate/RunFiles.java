package org.fairgrid.analysis.certificate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.analysis.Played;
import org.fairgrid.grid.Bus;
import org.fairgrid.market.Flexibility;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/** A run's folder, which is all that the checks may know. Schedules, periods and followers count from 0 here. */
final class RunFiles {
    final Scenario scenario;
    final JsonNode result;
    final int periods;
    final int followers;
    final int schedules;
    final double hours;
    private final Map<String, List<CSVRecord>> tables = new HashMap<>();

    RunFiles(Played run) throws IOException {
        scenario = ScenarioFile.load(run.path().resolve("scenario.yaml").toString(), List.of())
                .scenario();
        result = run.result();
        periods = scenario.horizon().periods();
        hours = scenario.horizon().periodHours();
        followers = scenario.followers().size();
        schedules = result.at("/leader/mixture").size();
        for (String name : List.of("mixture", "mixture-network", "dispatch", "loads", "prices", "carbon-flow")) {
            tables.put(name, run.table(name + ".csv"));
        }
    }

    /** The sum of a column over the rows that match: a column's name, its value, and so on. Some row must match. */
    double cell(String table, String column, Object... where) {
        return Objects.requireNonNull(tables.get(table)).stream()
                .filter(row -> IntStream.range(0, where.length / 2)
                        .allMatch(k -> row.get((String) where[2 * k]).equals(where[2 * k + 1].toString())))
                .map(row -> row.get(column))
                .mapToDouble(text -> text.isEmpty() ? 0 : Double.parseDouble(text))
                .reduce(Double::sum)
                .orElseThrow(() -> new AssertionError(table + ".csv has no row for " + Arrays.toString(where)));
    }

    double number(String pointer) {
        JsonNode node = result.at(pointer);
        if (!node.isNumber()) {
            throw new AssertionError("result.json has no number at " + pointer);
        }
        return node.asDouble();
    }

    String name(int follower) {
        return scenario.followers().get(follower).name();
    }

    double probability(int schedule) {
        return number("/leader/mixture/" + schedule + "/probability");
    }

    double expected(IntToDoubleFunction ofSchedule) {
        return sum(schedules, j -> probability(j) * ofSchedule.applyAsDouble(j));
    }

    double unit(String column, int schedule, int t, String name) {
        return cell("mixture", column, "schedule", schedule + 1, "period", t + 1, "unit", name);
    }

    double network(String column, int schedule, int t, String key, Object value) {
        return cell("mixture-network", column, "schedule", schedule + 1, "period", t + 1, key, value);
    }

    double load(String column, int follower, int t) {
        return cell("loads", column, "period", t + 1, "follower", name(follower));
    }

    double price(String column, int follower, int t, int tier) {
        return cell("prices", column, "period", t + 1, "follower", name(follower), "tier", tier + 1);
    }

    double shedMw(int schedule, int follower, int t) {
        return network("mw", schedule, t, "follower", name(follower));
    }

    /** From the units' output, not from the column of emissions. */
    double emissionsT(int schedule, int t) {
        return scenario.leader().generators().stream()
                .mapToDouble(unit -> hours * unit.emissionTPerMwh() * unit("mw", schedule, t, unit.name()))
                .sum();
    }

    /** The buses of no follower. */
    List<Bus> otherBuses() {
        return scenario.network().buses().stream()
                .filter(bus -> scenario.followers().stream()
                        .noneMatch(follower -> follower.zone().buses().contains(bus.id())))
                .toList();
    }

    /** β of the follower's model: the share of what leaves one period that arrives in another. */
    double arrives(int follower, int from, int to) {
        double all = sum(periods, t -> attraction(follower, from, t));
        return all > 0 ? attraction(follower, from, to) / all : 0;
    }

    private double attraction(int follower, int from, int to) {
        Flexibility limits = scenario.followers().get(follower).flexibility();
        int apart = Math.min(Math.abs(to - from), periods - Math.abs(to - from));
        return apart > 0 && apart * hours <= limits.shiftWindowHours()
                ? limits.shiftInto().get(to)
                : 0;
    }

    /** The number of the followers' tiers, under a scheme that has carbon prices. */
    int tiers() {
        return scenario.market().carbonPricesPerT().size();
    }

    /** By how much a tier's price exceeds that of the tier below. */
    double priceRise(int follower, int t, int tier) {
        return price("carbonPricePerT", follower, t, tier)
                - (tier == 0 ? 0 : price("carbonPricePerT", follower, t, tier - 1));
    }

    double carbonBill(int follower, int t, double tonnes) {
        return sum(tiers(), k -> priceRise(follower, t, k) * Math.max(0, tonnes - price("fromT", follower, t, k)));
    }

    static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    static double[] each(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }
}
