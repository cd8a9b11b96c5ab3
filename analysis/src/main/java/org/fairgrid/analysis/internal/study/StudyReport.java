package org.fairgrid.analysis.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Section;
import org.fairgrid.analysis.internal.page.Page.Table;
import org.fairgrid.analysis.internal.page.Page.Verdict;
import org.fairgrid.scenarios.Factor;
import org.fairgrid.scenarios.StudyFile;

/** The page report.html of a study. */
public final class StudyReport {
    private static final List<String> USUAL_MEASURES = List.of("resourceCost", "emissionsT", "jainBurden", "rounds");
    private static final List<String> USUAL_PARETO = List.of("resourceCost", "emissionsT");
    private static final int MOST_LISTED = 200;

    private final StudyResults results;
    private final StudyFile file;
    private final List<Measure> measures;
    private final List<StudyRow> excluded;

    private StudyReport(StudyResults results) {
        this.results = results;
        file = results.file();
        measures = (file.measures().isEmpty() ? USUAL_MEASURES : file.measures())
                .stream().map(results::measure).toList();
        excluded = results.rows().stream().filter(row -> !row.equilibrium()).toList();
    }

    public static Page page(StudyResults results) {
        StudyReport of = new StudyReport(results);
        List<Section> usual = of.excluded.size() < results.rows().size() ? of.usual() : List.of();
        List<Section> sections = new ArrayList<>(results.study()
                .builtIn()
                .map(builtIn -> builtIn.sections(results, usual))
                .orElse(usual));
        if (!of.excluded.isEmpty()) {
            sections.add(new Section(
                    "Runs without an equilibrium",
                    new FactorFigures(results).equilibriumMaps(),
                    List.of(of.exclusions())));
        }
        List<String> notes = results.file().notes();
        if (!notes.isEmpty()) {
            List<List<String>> rows =
                    notes.stream().limit(MOST_LISTED).map(List::of).toList();
            sections.add(new Section(
                    "Assumptions",
                    List.of(),
                    List.of(new Table(
                            "In reading the study, under the first seed" + first(notes.size()),
                            Size.WIDE,
                            List.of("Note"),
                            rows))));
        }
        return new Page(
                "Study " + results.file().name(),
                results.study().outline() + ".",
                of.verdict(),
                List.of(),
                sections,
                "All cells share their draws, so differences are paired. Money is in the scenario's currency. runs.csv"
                        + " has every run and summary.csv every measure, in full precision; each figure is also an SVG"
                        + " file of the study's folder. " + results.study().inputsFolder()
                        + " has the first run's resolved scenario.");
    }

    private List<Section> usual() {
        FactorFigures grid = new FactorFigures(results);
        DistributionFigures draws = new DistributionFigures(results);
        List<String> pareto = file.pareto().isEmpty() ? USUAL_PARETO : file.pareto();
        return Stream.of(
                        new Section("Means", each(grid::means), List.of(means())),
                        new Section("Differences", List.of(), differences()),
                        new Section("Maps", each(grid::maps), List.of()),
                        new Section(
                                "Distributions",
                                each(m -> !m.isShare() && results.isRandom(m.key())
                                        ? List.of(draws.distribution(m))
                                        : List.of()),
                                List.of()),
                        new Section("Dates", each(draws::byDate), List.of()),
                        new Section("Samples", each(draws::bySample), List.of()),
                        new Section(
                                "Trade-off",
                                ParetoFigure.of(
                                        results, results.measure(pareto.get(0)), results.measure(pareto.get(1))),
                                List.of()))
                .filter(section ->
                        !section.figures().isEmpty() || !section.tables().isEmpty())
                .toList();
    }

    private List<Figure> each(Function<Measure, List<Figure>> figures) {
        return measures.stream().map(figures).flatMap(List::stream).toList();
    }

    private Verdict verdict() {
        int runs = results.rows().size();
        List<String> details = new ArrayList<>();
        if (!excluded.isEmpty()) {
            String statuses = excluded.stream()
                    .collect(Collectors.groupingBy(StudyRow::status, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(status -> status.getValue() + " " + status.getKey())
                    .collect(Collectors.joining(", "));
            details.add("Without an equilibrium: " + statuses + ". runs.csv gives each reason.");
            details.add(
                    "These runs are left out of every mean, test and figure, except for shares such as converged. If they differ from the others, the"
                            + " means of their cells are biased.");
        }
        details.addAll(MethodNotes.of(results.rows()));
        long shedding = results.rows().stream()
                .filter(row -> row.equilibrium() && row.sheds())
                .count();
        if (shedding > 0) {
            details.add("Load is shed in " + Format.count(shedding, "equilibrium", "equilibria")
                    + ", counted like any other; see unservedMwh.");
        }
        if (file.draws().size() > 1
                && IntStream.range(0, file.cells()).anyMatch(cell -> results.equilibria(cell) > 1)
                && results.study().measures().stream().noneMatch(measure -> results.isRandom(measure.key()))) {
            details.add(
                    "The runs of each cell came out alike, so there is no spread to test. Add noise, dates or samples.");
        }
        results.study().builtIn().ifPresent(builtIn -> details.addAll(builtIn.notes(results)));
        String all = runs == 1 ? "The run" : "All " + Format.count(runs, "run");
        return new Verdict(
                excluded.size() == runs ? "bad" : excluded.isEmpty() && shedding == 0 ? "good" : "caution",
                (excluded.isEmpty()
                                ? all
                                : Format.fixed(runs - excluded.size(), 0) + " of " + Format.count(runs, "run"))
                        + " ended in an approved equilibrium",
                details);
    }

    private String cellHeading() {
        return file.factors().stream().map(Factor::name).collect(Collectors.joining(", "));
    }

    private Table means() {
        List<String> headings = new ArrayList<>(List.of(cellHeading(), "Runs counted"));
        measures.forEach(measure -> headings.add(measure.label()));
        List<List<String>> rows = new ArrayList<>();
        for (int cell = 0; cell < Math.min(MOST_LISTED, file.cells()); cell++) {
            List<String> row = new ArrayList<>(List.of(
                    results.name(cell),
                    results.equilibria(cell) + " of " + file.draws().size()));
            for (Measure measure : measures) {
                Estimate of = results.estimate(cell, measure.key());
                row.add(measure.isShare() ? share(of) : interval(of, decimals(measure)));
            }
            rows.add(row);
        }
        boolean random = measures.stream().anyMatch(measure -> results.isRandom(measure.key()));
        return new Table(
                (random ? "Means ± 95% confidence" : "Values") + first(file.cells()), Size.WIDE, headings, rows);
    }

    private int decimals(Measure measure) {
        double[] means = IntStream.range(0, file.cells())
                .mapToDouble(
                        cell -> Math.abs(results.estimate(cell, measure.key()).mean()))
                .filter(Double::isFinite)
                .toArray();
        return Arrays.stream(means).allMatch(mean -> mean % 1 == 0) ? 0 : Format.decimalsFor(StatUtils.max(means));
    }

    /** A share's interval is not symmetric, so both ends are given. */
    private static String share(Estimate of) {
        return Format.percent(of.mean()) + " (" + Format.percent(of.low()) + " to " + Format.percent(of.high()) + ")";
    }

    private static String interval(Estimate of, int decimals) {
        double half = of.high() - of.mean();
        boolean spread = half > 1e-7;
        int shown = spread ? Math.max(decimals, Math.min(7, 1 - (int) Math.floor(Math.log10(half)))) : decimals;
        return Format.fixed(of.mean(), shown) + (spread ? "\u00A0±\u00A0" + Format.fixed(half, shown) : "");
    }

    private List<Table> differences() {
        List<Table> tables = new ArrayList<>();
        for (Measure measure : measures) {
            Map<Integer, StudyResults.Contrast> contrasts = results.contrasts(measure.key());
            if (contrasts.isEmpty()) {
                break;
            }
            List<List<String>> rows = contrasts.entrySet().stream()
                    .limit(MOST_LISTED)
                    .map(entry -> difference(entry.getKey(), entry.getValue(), measure))
                    .toList();
            tables.add(new Table(
                    measure.label() + ", less that of "
                            + file.factors().get(file.compared()).name() + " "
                            + file.factors().get(file.compared()).levels().get(0) + first(contrasts.size()),
                    Size.HALF,
                    List.of(cellHeading(), "Pairs", "Difference", "p", "p\u00A0(Holm)"),
                    rows));
        }
        return tables;
    }

    private List<String> difference(int cell, StudyResults.Contrast contrast, Measure measure) {
        Estimate of = contrast.difference();
        int decimals =
                of.mean() % 1 == 0 ? 0 : Math.max(decimals(measure), Format.decimalsFor(Math.abs(of.mean())) - 1);
        return List.of(
                results.name(cell),
                Integer.toString(of.n()),
                interval(of, decimals),
                chance(of.p()),
                chance(contrast.holmP()));
    }

    private static String chance(double p) {
        return p < 0.001 ? "<0.001" : Format.fixed(p, 3);
    }

    private Table exclusions() {
        int draws = file.draws().size();
        List<List<String>> rows = excluded.stream()
                .limit(MOST_LISTED)
                .map(row -> List.of(
                        row.reason(),
                        row.status(),
                        Integer.toString(row.run() + 1),
                        results.name(row.run() / draws),
                        file.draws().get(row.run() % draws).date() + " seed "
                                + file.draws().get(row.run() % draws).seed()))
                .toList();
        return new Table(
                "Why each is left out" + first(excluded.size()),
                Size.WIDE,
                List.of("Reason", "Status", "Run", "Cell", "Draw"),
                rows);
    }

    private static String first(int rows) {
        return rows > MOST_LISTED ? " (the first " + MOST_LISTED + " of " + Format.fixed(rows, 0) + ")" : "";
    }
}
