package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.hub.CarbonOrigins;
import org.fairgrid.analysis.internal.hub.HubSections;
import org.fairgrid.analysis.internal.hub.SettledHub;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Section;
import org.fairgrid.analysis.internal.page.Page.Verdict;
import org.fairgrid.analysis.internal.page.ScenarioOutline;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Scenario;

/** The page report.html: the verdict, then the figures, in one file that needs nothing else. */
public final class RunReport {
    private static final String FOOTER =
            "Money is in the scenario's currency. Full-precision numbers are in result.json and the CSV tables of the "
                    + "run's folder; its scenario.yaml plays this game again.";

    private RunReport() {}

    /**
     * The text of a run's report.
     *
     * @param messages the first messages of the game, which are drawn if the network has faults
     */
    public static String html(RunResults results, List<Series> baselinesMw, SequenceChart messages) {
        Scenario scenario = results.run().scenario();
        Outcome outcome = results.run().outcome();
        Outcome rational = results.rational();
        Anarchy anarchy = results.anarchy();
        List<Section> sections = new ArrayList<>();
        Settlement settlement = outcome.settlement();
        List<Page.Table> problems = settlement == null ? List.of() : problems(scenario, settlement);
        if (!problems.isEmpty()) {
            sections.add(new Section("What went wrong", List.of(), problems));
        }
        if (settlement != null && settlement.mixture().isMixed()) {
            sections.add(MixtureFigures.section(new LeaderStrategy(scenario, settlement)));
        }
        if (settlement != null && !scenario.game().coordination().isCooperative()) {
            sections.add(ConditionsTable.section(results.run()));
        }
        if (rational != null) {
            DeviationFigures.of(results.run(), rational, results.measures())
                    .ifPresent(figures -> sections.add(figures.section()));
        }
        Verdict verdict = RunVerdict.of(scenario, outcome);
        if (anarchy != null) {
            verdict = verdict.and(CooperationFigures.sentence(outcome, anarchy));
            CooperationFigures.section(results.run(), anarchy, results.measures())
                    .ifPresent(sections::add);
        }
        if (!outcome.days().isEmpty()) {
            sections.add(LearningCurves.section(scenario, outcome));
        }
        if (!outcome.rounds().isEmpty() && scenario.game().coordination().mode() != Coordination.Mode.CENTRAL) {
            sections.add(ConvergenceFigures.section(scenario, outcome));
        }
        if (!scenario.communication().isPerfect()) {
            sections.add(CommunicationFigures.section(results, messages));
        }
        if (settlement == null) {
            sections.add(DispatchFigures.inputs(scenario, baselinesMw));
        } else {
            LeaderStrategy strategy = new LeaderStrategy(scenario, settlement);
            sections.add(
                    DispatchFigures.section(scenario, baselinesMw, settlement).noting(strategy.shownNote()));
            sections.add(LoadFigures.section(scenario, baselinesMw, settlement));
            List<SettledHub> hubs = SettledHub.of(scenario, settlement);
            List<CarbonOrigins.Origin> origins = CarbonOrigins.of(scenario, settlement, hubs);
            sections.addAll(new HubSections(scenario.horizon(), hubs, origins).sections(hubCautions(strategy)));
            sections.add(PriceFigures.section(scenario, outcome, settlement));
            sections.add(CarbonFigures.section(scenario, settlement, origins).noting(strategy.billedNote()));
            sections.add(GridFigures.section(scenario, settlement.grid()).noting(strategy.shownNote()));
            sections.add(AccountTables.section(strategy));
        }
        return new Page(
                        scenario.name(),
                        ScenarioOutline.of(scenario),
                        verdict,
                        RunSummary.tiles(results.run(), results.measures()),
                        sections,
                        FOOTER)
                .html();
    }

    private static List<String> hubCautions(LeaderStrategy strategy) {
        List<String> cautions = new ArrayList<>();
        if (strategy.isMixed()) {
            cautions.add("The carbon of imports is "
                    + (strategy.isDrawn()
                            ? "that of " + strategy.shown()
                            : "the expectation over the leader's schedules")
                    + ".");
        }
        if (strategy.settlement().shedsLoad()) {
            cautions.add("The flows are the hubs' plans, before the leader sheds any load or cuts off any export.");
        }
        return cautions;
    }

    private static List<Page.Table> problems(Scenario scenario, Settlement settlement) {
        List<Page.Table> tables = new ArrayList<>();
        if (settlement.shedsLoad()) {
            tables.add(AccountTables.shedLoad(new LeaderStrategy(scenario, settlement)));
        }
        if (!settlement.grid().approved()) {
            tables.add(GridFigures.violations(settlement.grid().violations()));
        }
        return tables;
    }

    /** Loads the chart and template classes by drawing what is known before the game, and throws the page away. */
    public static void rehearse(Scenario scenario) {
        String unused = new Page(
                        "",
                        ScenarioOutline.of(scenario),
                        new Verdict("", "", List.of()),
                        List.of(),
                        List.of(DispatchFigures.inputs(scenario, List.of())),
                        FOOTER)
                .html();
    }
}
