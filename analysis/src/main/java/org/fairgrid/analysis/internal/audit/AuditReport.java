package org.fairgrid.analysis.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Section;
import org.fairgrid.analysis.internal.page.Page.Table;
import org.fairgrid.analysis.internal.page.ScenarioOutline;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Attribution.Basis;

/** The audit's report.html. */
public final class AuditReport {
    private static final int MOST_DRAWN = 12;
    private static final int MOST_LISTED = 100;

    private final AuditSearch audit;
    private final AuditVerdict words;
    private final List<Basis> bases;

    private AuditReport(AuditSearch audit) {
        this.audit = audit;
        words = new AuditVerdict(audit);
        bases = audit.findings().stream().map(Finding::basis).distinct().toList();
    }

    public static String html(AuditSearch audit) {
        AuditReport of = new AuditReport(audit);
        List<Section> sections = new ArrayList<>();
        if (!of.bases.isEmpty()) {
            sections.add(new Section("Gains", List.of(of.byGroup(), of.byKind()), List.of()));
        }
        of.bases.forEach(basis -> sections.add(of.section(basis)));
        return new Page(
                        "Audit of " + audit.scenario().name(),
                        ScenarioOutline.of(audit.scenario()) + ". Examined: "
                                + audit.scope().outline() + ".",
                        of.words.verdict(),
                        List.of(),
                        sections,
                        "A gain is the share of its true cost that a group saves, the whole game played again. Revenue is all that followers pay to the market. "
                                + "The Jain indices are over carbon bills per tonne and over Shapley values; a fall is less fair. Money is in the "
                                + "scenario's currency. audit.csv, payers.csv and replays.csv hold every group and every game.")
                .html();
    }

    private Figure byGroup() {
        List<List<Integer>> all = audit.scope().groups();
        Map<List<Integer>, Double> largest =
                audit.findings().stream().collect(Collectors.toMap(Finding::group, Finding::gain, Math::max));
        List<List<Integer>> groups =
                Ranking.largest(all.size(), i -> largest.getOrDefault(all.get(i), 0.0), MOST_DRAWN).stream()
                        .map(all::get)
                        .toList();
        return bars(
                        groups.stream().map(audit.scope()::name).toList(),
                        (f, row) -> f.group().equals(groups.get(row)) ? f.gain() : 0)
                .figure(
                        Size.HALF,
                        "The best lie of each group",
                        (groups.size() < all.size() ? "The " + groups.size() + " groups that gain most. " : "")
                                + "A cartel counts the sum of its members' costs.");
    }

    private Figure byKind() {
        List<LieKind> kinds = audit.scope().kinds();
        return bars(
                        kinds.stream().map(LieKind::behaviour).toList(),
                        (f, row) -> f.tried().entrySet().stream()
                                .filter(tried ->
                                        tried.getKey().moves().stream().allMatch(move -> move.kind() == kinds.get(row)))
                                .mapToDouble(tried ->
                                        tried.getValue().map(Gain::share).orElse(0.0))
                                .reduce(0, Math::max))
                .figure(
                        Size.HALF,
                        "Each kind of lie alone",
                        "The largest gain that any group had from it. Tried: " + ranges() + ".");
    }

    private String ranges() {
        return audit.scope().kinds().stream()
                .filter(kind -> kind.lastStep() > 1)
                .map(kind -> kind.behaviour() + " from " + Format.number(kind.setting(0)) + " to "
                        + Format.number(kind.setting(kind.lastStep())))
                .collect(Collectors.joining(", "));
    }

    private interface BarLength {
        double of(Finding finding, int row);
    }

    /** Draws a bar for each basis in each row. Its length is the largest gain among the findings of that basis. */
    private Chart bars(List<String> rows, BarLength gain) {
        Chart chart = new Chart(Scale.names(rows), "Share of the group's cost saved (%)").sideways();
        for (int k = 0; k < bases.size(); k++) {
            Basis basis = bases.get(k);
            double offset = 0.34 * (k - (bases.size() - 1) / 2.0);
            Series percent = Series.generate(
                    rows.size(),
                    row -> 100
                            * audit.findings().stream()
                                    .filter(f -> f.basis() == basis)
                                    .mapToDouble(f -> gain.of(f, row))
                                    .reduce(0, Math::max));
            chart.bars(
                    "Basis " + Attribution.key(basis),
                    basis == Basis.DECLARED ? Palette.BLUE : Palette.ORANGE,
                    new Points(
                            Series.generate(rows.size(), row -> row + 1 + offset)
                                    .toArray(),
                            percent.toArray()),
                    percent.times(0),
                    0.3);
        }
        return chart;
    }

    private Section section(Basis basis) {
        List<Finding> findings = words.largest(basis, MOST_LISTED);
        List<Finding> paying = findings.stream().filter(Finding::pays).toList();
        List<Table> tables = new ArrayList<>(List.of(lies(findings)));
        if (!paying.isEmpty()) {
            tables.add(effects(paying));
        }
        return new Section("Basis " + Attribution.key(basis), List.of(), tables);
    }

    private Table lies(List<Finding> findings) {
        int money = moneyDecimals(findings);
        return new Table(
                "Best lies"
                        + (findings.size() < audit.scope().groups().size() ? ": the largest " + findings.size() : ""),
                Size.WIDE,
                List.of("Group", "Best lie", "Gain", "Saved", "Lies tried", "Not counted"),
                findings.stream()
                        .map(f -> List.of(
                                audit.scope().name(f.group()),
                                words.lie(f),
                                Format.percent(f.gain(), 2),
                                Format.fixed(f.saving(), money),
                                Integer.toString(f.tried().size()),
                                Long.toString(f.uncounted())))
                        .toList());
    }

    private Table effects(List<Finding> findings) {
        int money = moneyDecimals(findings);
        double honestT = findings.get(0).honest().totals().emissionsT();
        DisplayUnit mass = DisplayUnit.mass(honestT);
        return new Table(
                "Who pays, and what else changes from the honest game",
                Size.WIDE,
                List.of(
                        "Group",
                        "Others pay",
                        "Hardest hit",
                        "Revenue",
                        "Leader cost",
                        "Resource cost",
                        mass.label("Emissions"),
                        "Jain: bills",
                        "Jain: Shapley"),
                findings.stream()
                        .map(f -> List.of(
                                audit.scope().name(f.group()),
                                signed(AuditTables.othersChange(f), money),
                                hardestHit(f, money),
                                signed(AuditTables.revenueChange(f), money),
                                signed(f, Totals::leaderCost, money),
                                signed(f, Totals::resourceCost, money),
                                signed(
                                        f,
                                        t -> t.emissionsT() * mass.factor(),
                                        1 + Format.decimalsFor(honestT * mass.factor())),
                                signed(f, t -> t.fairness().jainBurden(), 3),
                                signed(f, t -> t.fairness().jainShapley(), 3)))
                        .toList());
    }

    private String hardestHit(Finding f, int decimals) {
        Series loss =
                Series.generate(f.honest().cost().size(), r -> f.group().contains(r) ? 0 : AuditVerdict.loss(f, r));
        return loss.max() > 0
                ? audit.scope().name(Ranking.largest(loss.size(), loss::get, 1)) + " " + signed(loss.max(), decimals)
                : "";
    }

    private static int moneyDecimals(List<Finding> findings) {
        return Format.decimalsFor(findings.stream().mapToDouble(Finding::saving).reduce(0, Math::max));
    }

    private static String signed(Finding finding, ToDoubleFunction<Totals> measure, int decimals) {
        return signed(AuditTables.change(finding, measure), decimals);
    }

    private static String signed(double change, int decimals) {
        return Format.signed(change, decimals).replace('-', '−');
    }
}
