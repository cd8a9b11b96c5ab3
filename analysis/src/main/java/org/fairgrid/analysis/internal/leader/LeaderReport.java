package org.fairgrid.analysis.internal.leader;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.analysis.internal.batch.SharedMethod;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.leader.LeaderProblem.Choice;
import org.fairgrid.analysis.internal.leader.LeaderProblem.Limit;
import org.fairgrid.analysis.internal.leader.LeaderSearch.Attempt;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Section;
import org.fairgrid.analysis.internal.page.Page.Table;
import org.fairgrid.analysis.internal.page.Page.Verdict;
import org.fairgrid.analysis.internal.page.ScenarioOutline;
import org.fairgrid.analysis.internal.page.Terminal;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;

/** A leader's search in words, figures and a table. */
public final class LeaderReport {

    private final LeaderSearch search;
    private final LeaderProblem problem;
    private final Optional<Attempt> best;

    public LeaderReport(LeaderSearch search) {
        this.search = search;
        problem = search.problem();
        best = search.best();
    }

    public List<String> lines() {
        return Terminal.lines(verdict(), tables());
    }

    public String html() {
        List<Section> sections = new ArrayList<>();
        if (best.isPresent()) {
            sections.add(new Section("The choice", List.of(), tables()));
        }
        if (search.attempts().size() > 1) {
            sections.add(new Section("The search", figures(), List.of()));
        }
        Scenario scenario = problem.file().scenario();
        return new Page(
                        "A leader for " + scenario.name(),
                        ScenarioOutline.of(scenario) + ". Sought: " + problem.outline() + ".",
                        verdict(),
                        List.of(),
                        sections,
                        "Each dot is a whole game. Money is in the scenario's currency. games.csv holds every game, and best.yaml plays the best one again.")
                .html();
    }

    public void games(Csv csv) throws IOException {
        List<Object> head = new ArrayList<>(List.of("game"));
        problem.choices().forEach(choice -> head.add(choice.parameter().key));
        head.addAll(List.of("status", "best", "whyNotAllowed"));
        problem.columns().forEach(measure -> head.add(measure.key()));
        head.addAll(List.of("method", "kind", "tieEffect"));
        csv.row(head.toArray());
        int bestIndex = best.map(search.attempts()::indexOf).orElse(-1);
        for (int i = 0; i < search.attempts().size(); i++) {
            Attempt attempt = search.attempts().get(i);
            List<Object> row = new ArrayList<>(List.of(i + 1));
            Arrays.stream(attempt.values().toArray()).forEach(row::add);
            row.addAll(List.of(attempt.replay().status(), i == bestIndex, search.whyNotAllowed(attempt)));
            problem.columns().forEach(measure -> row.add(search.value(attempt, measure)));
            row.add(attempt.replay().used().method());
            row.add(attempt.replay().used().kind());
            row.add(search.tieCheck(attempt).isPresent() ? search.tieEffect(attempt) : Double.NaN);
            csv.row(row.toArray());
        }
    }

    private Verdict verdict() {
        Replay own = search.own().replay();
        if (!search.counts(search.own())) {
            return new Verdict(
                    "bad",
                    "No answer: there is no game to compare with",
                    List.of("The scenario's own game " + search.whyNotCounted(search.own())));
        }
        List<String> details = new ArrayList<>();
        long uncounted = search.attempts().stream()
                .filter(attempt -> !search.counts(attempt))
                .count();
        details.add("Of " + Format.count(search.attempts().size(), "game") + ", "
                + search.attempts().stream().filter(search::isAllowed).count()
                + " kept every limit"
                + (uncounted == 0
                        ? ""
                        : ", and " + uncounted + " did not count: they found no equilibrium, failed, or shed more load")
                + ". Parameters that were not tried may do better.");
        if (search.attempts().stream()
                .anyMatch(attempt -> attempt.replay().used().autoWouldSearch())) {
            details.add(SharedMethod.TRY_AUTO);
        }
        if (!own.used().method().isEmpty()) {
            details.add(search.method()
                    .describe(
                            problem.file().scenario(),
                            search.attempts().stream().map(Attempt::replay).toList()));
        }
        if (!search.isAllowed(search.own())) {
            details.add("The scenario's own choice " + search.whyNotAllowed(search.own()) + ".");
        }
        if (best.isEmpty()) {
            for (Limit limit : problem.limits()) {
                long kept = search.attempts().stream()
                        .filter(attempt -> search.counts(attempt) && search.keeps(attempt, limit))
                        .count();
                details.add(limit.measure().key() + " was " + words(limit) + " in " + Format.count(kept, "game") + ".");
            }
            return new Verdict("bad", "No parameters that were tried keep the limits", details);
        }
        Attempt chosen = best.get();
        tie(chosen).ifPresent(details::add);
        if (chosen.equals(search.own())) {
            return new Verdict(
                    "good", "Anticipation gains nothing that was found: the scenario's parameters stay", details);
        }
        details.addAll(cautions(chosen, Objects.requireNonNull(own.result())));
        double before = search.value(search.own(), problem.objective());
        double gain = search.gain(chosen);
        String share = before == 0 ? "" : " (" + Format.percent(Math.abs(gain / before), 2) + ")";
        return new Verdict(
                gain > 0 ? "good" : "caution",
                (gain > 0 ? "Anticipation gains " : "Keeping the limits and bounds costs ")
                        + Format.number(Math.abs(gain)) + share + " in "
                        + problem.objective().key(),
                details);
    }

    private List<String> cautions(Attempt chosen, Replay.Result own) {
        List<String> cautions = new ArrayList<>();
        String atBounds = IntStream.range(0, problem.choices().size())
                .filter(k -> chosen.values().get(k) == problem.choices().get(k).low()
                        || chosen.values().get(k) == problem.choices().get(k).high())
                .mapToObj(k -> problem.choices().get(k).parameter().key)
                .collect(Collectors.joining(", "));
        if (!atBounds.isEmpty()) {
            cautions.add("On a bound, so that a wider range might gain more: " + atBounds + ".");
        }
        search.bestAfresh().flatMap(afresh -> otherEquilibrium(chosen, afresh)).ifPresent(cautions::add);
        if (search.tieCheck(chosen).isEmpty()
                && !Objects.requireNonNull(chosen.replay().result())
                        .commitments()
                        .equals(own.commitments())) {
            cautions.add(
                    "The best choice changes the commitment. " + search.method().tieWarning());
        }
        if (chosen.replay().status().equals(Status.STATIONARY.key())) {
            cautions.add(
                    "Some followers act at random, so the best game is partly a lucky draw. Play best.yaml with other seeds.");
        }
        return cautions;
    }

    /** Names a tie that took away part of the chosen game's gain, or else all of the gain of one that seemed better. */
    private Optional<String> tie(Attempt chosen) {
        return Stream.concat(
                        Stream.of(chosen),
                        search.attempts().stream()
                                .filter(attempt -> search.isAllowed(attempt)
                                        && search.seemingGain(attempt) > search.seemingGain(chosen))
                                .sorted(Comparator.comparingDouble(attempt -> -search.seemingGain(attempt))))
                .filter(attempt -> search.tieEffect(attempt) > search.noise())
                .findFirst()
                .map(attempt -> (attempt.equals(chosen)
                                ? "The best choice"
                                : "Game " + (search.attempts().indexOf(attempt) + 1))
                        + " seems to gain " + Format.number(search.seemingGain(attempt))
                        + ". But commitments tie within game.mipGap, and from that game's commitments the scenario's own"
                        + " parameters reach an equilibrium that is better by "
                        + Format.number(search.tieEffect(attempt))
                        + ". That is the effect of a tie, and is not counted as a gain.");
    }

    /** Warns if a run of best.yaml, which does not start from the scenario's commitments, gives another result. */
    private Optional<String> otherEquilibrium(Attempt chosen, Attempt afresh) {
        Replay.Result result = afresh.replay().result();
        if (result == null) {
            return Optional.of("A run of best.yaml starts from other commitments, and " + search.whyNotCounted(afresh));
        }
        if (result.commitments()
                        .equals(Objects.requireNonNull(chosen.replay().result()).commitments())
                && Math.abs(search.seemingGain(afresh) - search.seemingGain(chosen)) <= search.noise()) {
            return Optional.empty();
        }
        return Optional.of("The best parameters have several equilibria. A run of best.yaml does not start from the"
                + " scenario's commitments, and ends in one where "
                + problem.objective().key() + " is "
                + Format.number(search.value(afresh, problem.objective()))
                + (search.isAllowed(afresh) ? "" : " and which " + search.whyNotAllowed(afresh)) + ".");
    }

    private String words(Limit limit) {
        return (limit.upper() ? "at most " : "at least ") + Format.number(search.bound(limit));
    }

    private List<Table> tables() {
        return best.map(chosen -> List.of(parameters(chosen), measures(chosen))).orElse(List.of());
    }

    private Table parameters(Attempt chosen) {
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < problem.choices().size(); k++) {
            Choice choice = problem.choices().get(k);
            rows.add(List.of(
                    choice.parameter().key,
                    Format.number(search.own().values().get(k)),
                    Format.number(chosen.values().get(k)),
                    Format.number(choice.low()) + " to " + Format.number(choice.high()),
                    (choice.parameter().scales() ? "scales " : "") + choice.parameter().path));
        }
        return new Table("Parameters", Size.WIDE, List.of("Parameter", "Scenario", "Best", "Bounds", "Key"), rows);
    }

    private Table measures(Attempt chosen) {
        List<List<String>> rows = new ArrayList<>();
        for (Measure measure : problem.columns()) {
            String role = Stream.concat(
                            measure.equals(problem.objective()) ? Stream.of("objective") : Stream.<String>empty(),
                            problem.limits().stream()
                                    .filter(limit -> limit.measure().equals(measure))
                                    .map(this::words))
                    .collect(Collectors.joining(", "));
            double before = search.value(search.own(), measure);
            double after = search.value(chosen, measure);
            if (!role.isEmpty() || isAlwaysShown(measure)) {
                rows.add(List.of(
                        measure.label(),
                        Format.number(before),
                        Format.number(after),
                        Format.change(before, after),
                        role));
            }
        }
        return new Table("What changes", Size.WIDE, List.of("Measure", "Scenario", "Best", "Change", "Role"), rows);
    }

    private boolean isAlwaysShown(Measure measure) {
        return measure.equals(LeaderProblem.BILL)
                || problem.measures().in(Output.LEADER_REPORT).stream()
                        .anyMatch(shown -> shown.measure().equals(measure));
    }

    private List<Figure> figures() {
        List<Figure> figures = new ArrayList<>(List.of(progress()));
        for (Limit limit : problem.limits()) {
            double bound = search.bound(limit);
            Chart chart =
                    scatter(limit.measure().label(), attempt -> search.value(attempt, limit.measure()), bound, bound);
            Series objective = Series.of(counted()
                    .mapToDouble(attempt -> search.value(attempt, problem.objective()))
                    .toArray());
            chart.dashes("Limit", Palette.RED, new Points(new double[] {bound, bound}, new double[] {
                objective.min(), objective.max()
            }));
            figures.add(
                    chart.figure(Size.THIRD, "Limit on " + limit.measure().key(), "It must be " + words(limit) + "."));
        }
        for (int k = 0; k < problem.choices().size(); k++) {
            int index = k;
            Choice choice = problem.choices().get(k);
            figures.add(
                    scatter(choice.parameter().key, attempt -> attempt.values().get(index), choice.low(), choice.high())
                            .figure(Size.THIRD, "Choice of " + choice.parameter().key, ""));
        }
        return figures;
    }

    private Figure progress() {
        double[] leading = new double[search.attempts().size()];
        Attempt leader = null;
        for (int i = 0; i < leading.length; i++) {
            Attempt attempt = search.attempts().get(i);
            if (search.isAllowed(attempt)
                    && (leader == null || search.seemingGain(attempt) > search.seemingGain(leader))) {
                leader = attempt;
            }
            leading[i] = leader == null ? Double.NaN : search.value(leader, problem.objective());
        }
        Chart chart = new Chart(
                        Scale.places("Game", leading.length, Integer::toString),
                        problem.objective().label())
                .line("Best so far", Palette.PALE_BLUE, Points.stepsAtPlaces(Series.of(leading)));
        return dots(chart, attempt -> search.attempts().indexOf(attempt) + 1)
                .figure(
                        Size.WIDE,
                        "The objective, game by game",
                        "If the line still moves near its end, allow more games.");
    }

    private Chart scatter(String label, ToDoubleFunction<Attempt> x, double low, double high) {
        Series all = Series.of(DoubleStream.concat(counted().mapToDouble(x), DoubleStream.of(low, high))
                .toArray());
        double room = 0.02 * (all.max() - all.min());
        Scale ticks = Scale.enclosing(label, all.min(), all.max());
        return dots(
                new Chart(
                        new Scale(label, ticks.lower() - room, ticks.upper() + room, ticks.ticks()),
                        problem.objective().label()),
                x);
    }

    private Chart dots(Chart chart, ToDoubleFunction<Attempt> x) {
        return chart.dots(
                        "Breaks a limit",
                        Palette.GREY,
                        points(counted().filter(attempt -> !search.isAllowed(attempt)), x))
                .dots("Keeps all", Palette.BLUE, points(counted().filter(search::isAllowed), x))
                .dots("Scenario", Palette.INK, points(Stream.of(search.own()), x))
                .dots("Best", Palette.ORANGE, points(best.stream(), x));
    }

    private Stream<Attempt> counted() {
        return search.attempts().stream().filter(search::counts);
    }

    private Points points(Stream<Attempt> attempts, ToDoubleFunction<Attempt> x) {
        List<Attempt> shown = attempts.toList();
        return new Points(
                shown.stream().mapToDouble(x).toArray(),
                shown.stream()
                        .mapToDouble(attempt -> search.value(attempt, problem.objective()))
                        .toArray());
    }
}
