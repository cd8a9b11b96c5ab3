package org.fairgrid.analysis.internal.study.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.ParetoFigure;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.scenarios.Scenario;

/** Six sweeps around paper-33. */
final class SensitivityStudy implements BuiltInStudy {
    private static final Measure BILLS = Measure.lessIsBetter("bills", "Energy and carbon bills");
    private static final List<String> LISTED = List.of(
            "emissionsT",
            "resourceCost",
            "leaderCost",
            BILLS.key(),
            "renewableUse",
            "satisfaction",
            "unservedMwh",
            "rounds");

    @Override
    public String name() {
        return "sensitivity";
    }

    @Override
    public String description() {
        return "Sweeps of carbon price, flexibility, renewables, loading, storage and comfort";
    }

    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FREE)
                .key("set", "{" + StudyFileBuilder.AUTO + ", " + Sweep.DAMPED + ", game.maxRounds: 100}")
                .randomDays(full ? 30 : 0);
        for (Sweep sweep : Sweep.all()) {
            sweep.levels()
                    .forEach(
                            level -> arms.arm(sweep.arm(level), sweep.settings().apply(level)));
        }
        return arms.yaml();
    }

    @Override
    public List<Measure> measures() {
        return List.of(BILLS);
    }

    @Override
    public Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
        Settlement settlement = outcome.settlement();
        return settlement == null
                ? Map.of()
                : Map.of(
                        BILLS.key(),
                        settlement.followers().stream()
                                .mapToDouble(each ->
                                        each.costs().purchase() + each.costs().carbon())
                                .sum());
    }

    @Override
    public List<String> notes(StudyResults results) {
        return List.of(
                "Each sweep moves one input of paper-33 under the shapley scheme with automatic damping, and holds the rest. "
                        + ArmResults.days(results));
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        return Sweep.all().stream().map(sweep -> section(results, sweep)).toList();
    }

    private static Page.Section section(StudyResults results, Sweep sweep) {
        List<ArmResults> arms = sweep.levels().stream()
                .map(level -> ArmResults.of(results, sweep.arm(level)))
                .toList();
        ResultTable table = new ResultTable(sweep.axis())
                .number("", "Level", 0)
                .text("", "Runs counted")
                .measures(results, LISTED);
        List<ParetoFigure.Point> points = new ArrayList<>();
        for (int i = 0; i < arms.size(); i++) {
            ArmResults arm = arms.get(i);
            double level = sweep.levels().get(i);
            table.row(level, arm.equilibria(), LISTED.stream().map(arm::mean).toList());
            if (results.equilibria(arm.cell()) > 0) {
                points.add(new ParetoFigure.Point(
                        Format.fixed(level, 0) + "%",
                        arm.mean(BILLS.key()),
                        arm.mean("satisfaction"),
                        results.isPartial(arm.cell())));
            }
        }
        List<Figure> figures = sweep.measures().isEmpty() && points.size() > 1
                ? List.of(
                        ParetoFigure.of(
                                points,
                                BILLS,
                                results.measure("satisfaction"),
                                "Each point is a value of comfort. Bills leave out the cost of discomfort, which the sweep itself changes."))
                : sweep.measures().stream()
                        .map(key -> ArmFigures.line(sweep.axis(), sweep.levels(), arms, results.measure(key)))
                        .toList();
        return new Page.Section(sweep.name(), figures, List.of(table.onPage()));
    }
}
