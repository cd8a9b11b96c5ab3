package org.fairgrid.analysis.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.ShapleyValues;
import org.fairgrid.scenarios.Scenario;

/** The coalitions behind the last Shapley values: what each is worth, and what each member adds to it. */
final class CoalitionTables {
    private static final int MOST_FOLLOWERS_WRITTEN = 10;
    private static final int MOST_FOLLOWERS_SHOWN = 4;

    private final List<String> names;
    /** The value of each coalition, indexed by the bit mask of its members. */
    private final Series valueT;

    private CoalitionTables(Settlement settlement) {
        names = settlement.followers().stream().map(FollowerOutcome::name).toList();
        valueT = Series.generate(
                1 << names.size(), mask -> settlement.shapley().game().valueT(members(mask)));
    }

    static void write(Settlement settlement, Csv csv) throws IOException {
        csv.row("coalition", "size", "valueT", "follower", "marginalT", "weight");
        int followers = settlement.followers().size();
        if (followers > MOST_FOLLOWERS_WRITTEN) {
            return;
        }
        CoalitionTables of = new CoalitionTables(settlement);
        for (int mask : of.bySize()) {
            List<Integer> members = members(mask);
            String letters = IntStream.range(0, followers)
                    .mapToObj(r -> members.contains(r) ? "x" : ".")
                    .collect(Collectors.joining());
            for (int r : members) {
                csv.row(
                        letters,
                        members.size(),
                        of.valueT.get(mask),
                        of.names.get(r),
                        of.marginalT(mask, r),
                        ShapleyValues.weight(followers, members.size() - 1));
            }
        }
    }

    static List<Page.Table> forReport(Settlement settlement) {
        int followers = settlement.followers().size();
        return followers < 2 || followers > MOST_FOLLOWERS_SHOWN
                ? List.of()
                : List.of(new CoalitionTables(settlement)
                        .table(settlement.shapley().valuesT()));
    }

    /** How the values were found, in words. */
    static String method(Scenario scenario, Settlement settlement) {
        Attribution rules = scenario.market().attribution();
        ShapleyValues shapley = settlement.shapley();
        double errorT = shapley.standardErrorsT().stream().reduce(0.0, Math::max);
        return "Each follower's share of the emissions that all of them "
                + (rules.basis() == Attribution.Basis.DECLARED ? "could abate, " : "did abate, ")
                + (rules.game() == Attribution.Game.ADDITIVE ? "at the last intensities." : "along the merit order.")
                + (Hubs.exist(scenario)
                        ? " A hub's saving counts from its baseline, and includes the fuel that it burns."
                        : "")
                + (shapley.samples() == 0
                        ? ""
                        : " Sampled from " + Format.count(shapley.samples(), "order")
                                + "; the largest standard error is "
                                + DisplayUnit.mass(errorT).show(errorT) + ".");
    }

    private Page.Table table(List<Double> shapleyT) {
        double largestT = Math.max(valueT.max(), -valueT.min());
        DisplayUnit mass = DisplayUnit.mass(largestT);
        int decimals = Format.decimalsFor(largestT * mass.factor());
        List<String> headings = new ArrayList<>(List.of("Coalition", "Weight", mass.label("Worth")));
        names.forEach(name -> headings.add(name + " adds"));
        List<List<String>> rows = new ArrayList<>();
        for (int mask : bySize()) {
            List<Integer> members = members(mask);
            List<String> row = new ArrayList<>(List.of(
                    members.stream().map(names::get).collect(Collectors.joining(" + ")),
                    "1/" + Math.round(1 / ShapleyValues.weight(names.size(), members.size() - 1)),
                    Format.fixed(valueT.get(mask) * mass.factor(), decimals)));
            for (int r = 0; r < names.size(); r++) {
                row.add(members.contains(r) ? Format.fixed(marginalT(mask, r) * mass.factor(), decimals) : "");
            }
            rows.add(row);
        }
        List<String> last = new ArrayList<>(List.of("Shapley value: the weighted sum", "", ""));
        shapleyT.forEach(tonnes -> last.add(Format.fixed(tonnes * mass.factor(), decimals)));
        rows.add(last);
        return new Page.Table("Coalitions", Figure.Size.WIDE, headings, rows);
    }

    private double marginalT(int mask, int member) {
        return valueT.get(mask) - valueT.get(mask & ~(1 << member));
    }

    private List<Integer> bySize() {
        return IntStream.range(1, valueT.size())
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .toList();
    }

    private static List<Integer> members(int mask) {
        return IntStream.range(0, Integer.SIZE)
                .filter(r -> (mask >> r & 1) == 1)
                .boxed()
                .toList();
    }
}
