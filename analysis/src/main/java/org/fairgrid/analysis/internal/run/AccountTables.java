package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Table;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Fairness;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.scenarios.Scenario;

/** The report's tables of costs, bills and fairness. */
final class AccountTables {
    private AccountTables() {}

    static Page.Section section(LeaderStrategy strategy) {
        Settlement settlement = strategy.settlement();
        return new Page.Section(
                "Accounts",
                strategy.billedNote(),
                List.of(),
                List.of(
                        followers(strategy.scenario(), settlement.followers()),
                        leader(strategy.scenario().leader(), strategy.billed().expectedCosts()),
                        fairness(settlement.totals().fairness())));
    }

    /** Who goes unserved, and when. */
    static Table shedLoad(LeaderStrategy strategy) {
        Scenario scenario = strategy.scenario();
        List<Series> signedMw = strategy.billedShedMw();
        List<Series> shedMw = new ArrayList<>();
        signedMw.forEach(mw -> shedMw.addAll(List.of(mw.positivePart(), mw.negativePart())));
        double largestMw = shedMw.stream().mapToDouble(Series::max).reduce(0, Math::max);
        // Amounts far below the largest are only the solver's noise.
        double visibleMw = 1e-4 * largestMw;
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < shedMw.size(); k++) {
            Series mw = shedMw.get(k);
            if (mw.max() > visibleMw) {
                double mwh = mw.sum() * scenario.horizon().periodHours();
                rows.add(List.of(
                        scenario.followers().get(k / 2).name() + (k % 2 == 0 ? "" : " (export cut off)"),
                        DisplayUnit.energy(mwh).show(mwh),
                        DisplayUnit.power(mw.max()).show(mw.max()),
                        Format.periods(mw.size(), t -> mw.get(t) > visibleMw)));
            }
        }
        String which = strategy.isDrawn() ? ", in the schedule drawn" : strategy.isMixed() ? ", in expectation" : "";
        return new Table("Shed load" + which, Size.WIDE, List.of("Follower", "Unserved", "At most", "Periods"), rows);
    }

    private static Table followers(Scenario scenario, List<FollowerOutcome> followers) {
        int money = Format.decimalsFor(
                followers.stream().mapToDouble(f -> Math.abs(f.costs().total())).reduce(0, Math::max));
        double largestT =
                followers.stream().mapToDouble(FollowerOutcome::emissionsT).reduce(0, Math::max);
        DisplayUnit mass = DisplayUnit.mass(largestT);
        int decimals = Format.decimalsFor(largestT * mass.factor());
        List<Column> columns = Stream.of(
                        money(
                                Hubs.canExport(scenario) ? "Purchase less sales" : "Purchase",
                                followers,
                                FollowerCosts::purchase,
                                money,
                                true),
                        money(
                                Hubs.exist(scenario) ? "Fuel, devices and responding" : "Cost of responding",
                                followers,
                                FollowerCosts::own,
                                money,
                                true),
                        money("Carbon bill", followers, FollowerCosts::carbon, money, true),
                        money("Imbalance", followers, FollowerCosts::imbalance, money, false),
                        money("Load lost", followers, FollowerCosts::unserved, money, false),
                        money("Total cost", followers, FollowerCosts::total, money, true),
                        Stream.of(new Column(
                                mass.label("Emissions"), f -> Format.fixed(f.emissionsT() * mass.factor(), decimals))),
                        Stream.of(new Column(
                                        mass.label("Of which direct"),
                                        f -> Format.fixed(f.directEmissionsT() * mass.factor(), decimals)))
                                .filter(column -> Hubs.canBurnFuel(scenario)),
                        Stream.of(
                                new Column(
                                        mass.label("Shapley value"),
                                        f -> Format.fixed(f.shapleyT() * mass.factor(), decimals)),
                                new Column(
                                        "Price factor",
                                        f -> Format.fixed(f.factors().product(), 3)),
                                new Column("Regret", f -> Format.percent(f.regret(), 3))))
                .flatMap(Function.identity())
                .toList();
        return new Table(
                "Followers",
                Size.WIDE,
                Stream.concat(Stream.of("Follower"), columns.stream().map(Column::heading))
                        .toList(),
                followers.stream()
                        .map(f -> Stream.concat(
                                        Stream.of(f.name()),
                                        columns.stream()
                                                .map(column -> column.cell().apply(f)))
                                .toList())
                        .toList());
    }

    private record Column(String heading, Function<FollowerOutcome, String> cell) {}

    /**
     * A column for one part of the followers' costs. Unless {@code always} is set, it is left out if it is 0 for
     * everyone.
     */
    private static Stream<Column> money(
            String heading,
            List<FollowerOutcome> followers,
            ToDoubleFunction<FollowerCosts> part,
            int decimals,
            boolean always) {
        return always || followers.stream().anyMatch(f -> part.applyAsDouble(f.costs()) != 0)
                ? Stream.of(new Column(heading, f -> Format.fixed(part.applyAsDouble(f.costs()), decimals)))
                : Stream.empty();
    }

    private static Table leader(Leader leader, LeaderCosts costs) {
        int decimals = Format.decimalsFor(
                Math.max(Math.abs(costs.total()), Math.max(costs.generation(), Math.abs(costs.trade()))));
        List<List<String>> rows = new ArrayList<>(List.of(
                row("Generation", costs.generation(), decimals),
                row("Storage", costs.storage(), decimals),
                row("Network loss", costs.loss(), decimals),
                row("Curtailed renewables", costs.curtailment(), decimals),
                row("Unserved load", costs.unserved(), decimals),
                row("Carbon (negative when allowances are sold)", costs.carbon(), decimals),
                row("Total", costs.total(), decimals)));
        if (!leader.connections().isEmpty()) {
            rows.add(1, row("Trade (imports less exports)", costs.trade(), decimals));
        }
        return new Table("Leader", Size.HALF, List.of("Part", "Cost"), rows);
    }

    private static Table fairness(Fairness fairness) {
        return new Table(
                "Fairness",
                Size.HALF,
                List.of("Measure", "Value", "If all were equal"),
                List.of(
                        List.of("Jain index of Shapley values", Format.fixed(fairness.jainShapley(), 3), "1"),
                        List.of("Jain index of bills per tonne", Format.fixed(fairness.jainBurden(), 3), "1"),
                        List.of("Gini index of bills per tonne", Format.fixed(fairness.gini(), 3), "0"),
                        List.of(
                                "Largest deviation of a bill per tonne",
                                Format.percent(fairness.proportionality()),
                                "0%"),
                        List.of("Largest saving from another's factor", Format.percent(fairness.envy()), "0%")));
    }

    private static List<String> row(String label, double value, int decimals) {
        return List.of(label, Format.fixed(value, decimals));
    }
}
