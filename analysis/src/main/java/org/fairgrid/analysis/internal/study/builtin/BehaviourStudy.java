package org.fairgrid.analysis.internal.study.builtin;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.chart.ColourRamp;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.scenarios.Factor;

/** What is lost when a share of the followers deviates, by kind of behaviour. */
final class BehaviourStudy implements BuiltInStudy {
    static final List<String> BOUNDED =
            List.of("inattentive", "inertia", "satisficing", "loss-averse", "logit", "forecast-error", "level-k");
    private static final List<String> STRATEGIC =
            List.of("overstate-flexibility", "inflate-baseline", "non-compliant", "price-anticipating", "cartel");
    private static final List<String> LEARNING = List.of("random", "roth-erev", "q-learning", "deep-q");
    private static final List<String> ALL =
            Stream.of(BOUNDED, STRATEGIC, LEARNING).flatMap(List::stream).toList();
    private static final List<Integer> PERCENT = List.of(25, 50, 100);
    private static final int FOLLOWERS = 12;
    private static final String RATIONAL = "rational";
    private static final List<String> MEASURES = List.of("jointCost", "followerCost", "emissionsT", "resourceCost");

    @Override
    public String name() {
        return "behaviour";
    }

    @Override
    public String description() {
        return "Efficiency lost against the share and kind of deviating followers";
    }

    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FIXED)
                .key("set", "{" + StudyFileBuilder.followers(FOLLOWERS) + "}")
                .key("seeds", full ? 20 : 1)
                .arm(RATIONAL);
        for (String kind : ALL) {
            if (full || !LEARNING.contains(kind)) {
                PERCENT.forEach(percent -> arms.arm(arm(kind, percent), population(kind, percent / 100.0)));
            }
        }
        return arms.yaml();
    }

    static String population(String kind, double share) {
        return "population: [{share: " + share + ", behaviour: " + kind + "}]";
    }

    private static String arm(String kind, int percent) {
        return kind + " " + percent + "%";
    }

    private static List<String> kinds(StudyResults results) {
        return ALL.stream()
                .filter(kind -> ArmResults.find(results, arm(kind, 100)).isPresent())
                .toList();
    }

    @Override
    public List<String> notes(StudyResults results) {
        return List.of(
                "The followers of paper-33-fixed are cut into " + FOLLOWERS
                        + ", and the seed draws those who deviate. Each" + " behaviour has its default parameters."
                        + (results.file().draws().size() == 1 ? " This is one seed; --full averages over many." : ""),
                "Efficiency lost is the rise in joint cost over the all-rational game. It can be negative: that game is no social"
                        + " optimum, and where prices exceed the cost of supply, followers who respond less bring it nearer to one.");
    }

    private static ResultTable table(StudyResults results) {
        ResultTable table = new ResultTable("Change from the all-rational game (%)")
                .text("behaviour", "Behaviour")
                .text("sharePercent", "Share (%)")
                .text("counted", "Runs counted");
        MEASURES.forEach(key ->
                table.number(key + "Percent", results.measure(key).label().replace(" (t)", ""), 2));
        for (String kind : kinds(results)) {
            for (int percent : PERCENT) {
                ArmResults arm = ArmResults.of(results, arm(kind, percent));
                table.row(
                        kind,
                        percent,
                        arm.equilibria(),
                        MEASURES.stream()
                                .map(key -> arm.change(ArmResults.of(results, RATIONAL), key))
                                .toList());
            }
        }
        return table;
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        List<Figure> maps = List.of(
                map(
                        results,
                        "jointCost",
                        "Change in joint cost (%)",
                        "Efficiency lost: the leader's cost plus what responding costs the followers."),
                map(
                        results,
                        "followerCost",
                        "Change in followers' cost (%)",
                        "All followers together, at the true prices."),
                map(results, "emissionsT", "Change in emissions (%)", "Against the all-rational game."));
        return List.of(
                new Page.Section("Deviations", maps, List.of(table(results).onPage())));
    }

    private static Figure map(StudyResults results, String measure, String label, String caption) {
        List<String> kinds = kinds(results);
        return ArmFigures.map(
                new Factor("", kinds),
                new Factor(
                        "Followers who deviate (%)",
                        PERCENT.stream().map(String::valueOf).toList()),
                (row, column) -> ArmResults.of(results, arm(kinds.get(row), PERCENT.get(column)))
                        .change(ArmResults.of(results, RATIONAL), measure),
                scale -> ColourRamp.around(0, scale),
                label,
                Figure.Size.WIDE,
                caption);
    }

    @Override
    public Map<String, OutputFolder.Content> files(StudyResults results) {
        return Map.of("changes.csv", table(results).csv());
    }
}
