package org.fairgrid.analysis.internal.run;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Comparison;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.Summary;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Section;
import org.fairgrid.analysis.internal.page.Verdict;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** The page report.html: the verdict, then the figures, in one file that needs nothing else. */
public final class RunReport {
    private RunReport() {}

    public static String html(
            Scenario scenario,
            Outcome outcome,
            @Nullable Outcome rational,
            @Nullable Anarchy anarchy,
            List<Section> further) {
        List<Section> sections = new ArrayList<>();
        Settlement settlement = outcome.settlement();
        List<Page.Table> problems = settlement == null ? List.of() : problems(scenario, settlement);
        if (!problems.isEmpty()) {
            sections.add(new Section("What went wrong", List.of(), problems));
        }
        if (rational != null) {
            Comparison.of(scenario, outcome, rational).ifPresent(both -> sections.add(new DeviationFigures(both).section()));
        }
        Verdict verdict = Verdict.of(scenario, outcome);
        if (anarchy != null) {
            verdict = verdict.and(CooperationFigures.sentence(outcome, anarchy));
            CooperationFigures.section(outcome, anarchy).ifPresent(sections::add);
        }
        if (!outcome.days().isEmpty()) {
            sections.add(LearningCurves.section(scenario, outcome));
        }
        if (!outcome.rounds().isEmpty() && scenario.game().coordination().mode() != Coordination.Mode.CENTRAL) {
            sections.add(ConvergenceFigures.section(scenario, outcome.rounds()));
        }
        sections.addAll(further);
        if (settlement == null) {
            sections.add(DispatchFigures.inputs(scenario));
        } else {
            sections.add(DispatchFigures.section(scenario, settlement));
            sections.add(LoadFigures.section(scenario, settlement));
            sections.add(PriceFigures.section(scenario, outcome.rounds(), settlement));
            sections.add(CarbonFigures.section(scenario, settlement));
            sections.add(GridFigures.section(scenario, settlement.grid()));
            sections.add(AccountTables.section(settlement));
        }
        return render(new Page(
                scenario.name(), Summary.outline(scenario), verdict, Summary.measures(scenario, outcome), sections));
    }

    private static List<Page.Table> problems(Scenario scenario, Settlement settlement) {
        List<Page.Table> tables = new ArrayList<>();
        if (settlement.shedsLoad()) {
            tables.add(AccountTables.shedLoad(scenario, settlement));
        }
        if (!settlement.grid().approved()) {
            tables.add(GridFigures.violations(settlement.grid().violations()));
        }
        return tables;
    }

    /** Loads the chart and template classes by drawing what is known before the game, and throws the page away. */
    public static void rehearse(Scenario scenario) {
        render(new Page(
                "",
                Summary.outline(scenario),
                new Verdict("", "", List.of()),
                List.of(),
                List.of(DispatchFigures.inputs(scenario))));
    }

    public static String render(Page page) {
        StringOutput html = new StringOutput();
        TemplateEngine.createPrecompiled(
                        null, ContentType.Html, RunReport.class.getClassLoader(), Page.class.getPackageName())
                .render("report.jte", page, html);
        return html.toString();
    }
}
