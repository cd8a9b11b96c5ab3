package org.fairgrid.analysis.internal.margin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.ScenarioOutline;
import org.fairgrid.analysis.internal.page.Terminal;
import org.fairgrid.scenarios.Scenario;

/** A margin as a page, and as lines for the terminal. */
public final class MarginReport {
    private final MarginSearch search;
    private final MarginProblem problem;

    public MarginReport(MarginSearch search) {
        this.search = search;
        problem = search.problem();
    }

    public List<String> lines() {
        return Terminal.lines(new MarginVerdict(search).verdict(), hasBoundary() ? List.of(boundary()) : List.of());
    }

    public String html() {
        MarginFigures figures = new MarginFigures(search);
        List<Page.Section> sections = new ArrayList<>();
        if (hasBoundary()) {
            sections.add(new Page.Section("The boundary", List.of(figures.boundary()), List.of(boundary())));
        }
        sections.add(new Page.Section(
                "The measurement", figures.along(search.headline()), List.of(values(search.headline()))));
        search.modes()
                .ifPresent(modes -> sections.add(new Page.Section(
                        "The prediction",
                        Stream.concat(Stream.of(figures.region(modes.play())), modes.figures().stream())
                                .toList(),
                        List.of(modes.table()))));
        Scenario scenario = problem.file().scenario();
        return new Page(
                        "The stability margin of " + scenario.name(),
                        ScenarioOutline.of(scenario) + ". Varied: " + problem.outline() + ".",
                        new MarginVerdict(search).verdict(),
                        List.of(),
                        sections,
                        "Every run is a whole game of play, with as many rounds as it takes to tell whether it settles."
                                + " runs.csv holds every run, and margin.json the result.")
                .html();
    }

    private boolean hasBoundary() {
        return problem.keys().size() > 1;
    }

    private Page.Table boundary() {
        List<List<String>> rows = new ArrayList<>();
        for (MarginLine line : search.lines()) {
            PredictedLine predicted = search.predicted(line);
            String settles = line.thresholds().stream()
                    .map(found -> (found.stableBelow() ? "below " : "above ") + MarginVerdict.shown(found))
                    .collect(Collectors.joining(", "));
            rows.add(List.of(
                    VariedKey.plain(line.others().get(0)),
                    settles.isEmpty() ? line.stableBelow() ? "throughout" : "nowhere" : settles,
                    line.threshold()
                            .map(found -> VariedKey.plain(found.low()) + " to " + VariedKey.plain(found.high()))
                            .orElse(""),
                    predicted
                            .beside(line)
                            .map(found -> Format.significant(found.value(), 4))
                            .orElse(predicted.whyNot() == null ? "no threshold" : "n/a")));
        }
        boolean sampled = search.lines().stream().anyMatch(MarginLine::sampled);
        return new Page.Table(
                "The threshold of " + problem.first().path(),
                Figure.Size.WIDE,
                List.of(problem.keys().get(1).path(), "Settles", sampled ? "95% interval" : "Bracket", "Predicted"),
                rows);
    }

    private Page.Table values(MarginLine line) {
        List<List<String>> rows = new ArrayList<>();
        for (Tally tally : line.tallies()) {
            List<MarginRun> runs = search.runs(MarginProblem.values(tally.value(), line.others()));
            rows.add(List.of(
                    VariedKey.plain(tally.value()),
                    tally.settled() + " of " + tally.runs(),
                    runs.stream()
                            .map(run -> run.kind().key())
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining(", ")),
                    Format.fixed(median(runs, MarginRun::rounds), 0),
                    Format.fixed(median(runs, MarginRun::age), 1),
                    Format.fixed(median(runs, MarginRun::contraction), 3),
                    Format.fixed(search.predicted(line).contraction().getOrDefault(tally.value(), Double.NaN), 3)));
        }
        return new Page.Table(
                "Each value" + MarginFigures.held(problem, line)
                        + (problem.seeds() > 1 ? ", with medians over its runs" : ""),
                Figure.Size.WIDE,
                List.of(
                        problem.first().path(),
                        "Runs that settle",
                        "Finding",
                        "Rounds",
                        "Age of replies",
                        "Contraction",
                        "Predicted"),
                rows);
    }

    private static double median(List<MarginRun> runs, ToDoubleFunction<MarginRun> value) {
        return new Median().evaluate(runs.stream().mapToDouble(value).toArray());
    }
}
