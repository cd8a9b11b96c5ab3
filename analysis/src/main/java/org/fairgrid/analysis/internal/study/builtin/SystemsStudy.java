package org.fairgrid.analysis.internal.study.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyResults;

/** The same plant and loads on three feeders, and a feeder at its real size. */
final class SystemsStudy implements BuiltInStudy {
    private static final List<String> PLANT =
            List.of("generators.G2", "generators.G3", "storage.pumped", "storage.battery", "renewables.solar");

    private record Feeder(String name, List<String> settings) {}

    /** Each is scaled so that its case's load is near the 300 MW peak. G1 and the wind stay at the substation. */
    private static final List<Feeder> FEEDERS = List.of(
            new Feeder("33 buses", List.of()),
            moved(
                    "69 buses",
                    "ieee69",
                    80,
                    List.of(9, 61, 4, 18, 49),
                    List.of(buses(51, 69), buses(28, 50), buses(2, 27))),
            moved(
                    "101 buses",
                    "joined101",
                    40,
                    List.of(61, 98, 71, 82, 92),
                    List.of(buses(2, 69), buses(70, 90), buses(91, 101))),
            new Feeder("feeder-69", List.of("scenario: feeder-69")));

    private static List<Integer> buses(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    private static Feeder moved(String name, String feeder, int scale, List<Integer> plant, List<List<Integer>> zones) {
        List<String> settings = new ArrayList<>(
                List.of("network.case: " + feeder, "network.powerScale: " + scale, "network.ratings: []"));
        for (int i = 0; i < PLANT.size(); i++) {
            settings.add("leader." + PLANT.get(i) + ".bus: " + plant.get(i));
        }
        for (int r = 0; r < zones.size(); r++) {
            settings.add("followers.RIES" + (r + 1) + ".buses: " + zones.get(r));
        }
        return new Feeder(name, settings);
    }

    @Override
    public String name() {
        return "systems";
    }

    @Override
    public String description() {
        return "The shapley scheme against none on feeders of 33, 69 and 101 buses";
    }

    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FREE)
                .key("set", "{" + StudyFileBuilder.AUTO + "}")
                .randomDays(full ? 30 : 0);
        for (Feeder feeder : FEEDERS) {
            for (String scheme : List.of("none", "shapley")) {
                arms.arm(
                        feeder.name() + ", " + scheme,
                        Stream.concat(feeder.settings().stream(), Stream.of("market.scheme: " + scheme))
                                .toList());
            }
        }
        return arms.yaml();
    }

    @Override
    public List<String> notes(StudyResults results) {
        return List.of(
                "The first three systems have the plant and loads of paper-33; only the first has ratings. The 101-bus feeder is"
                        + " synthetic: Baran and Wu's 69- and 33-bus feeders on one substation. feeder-69 is a scenario of its own, at its real size.",
                ArmResults.days(results));
    }

    private static double change(StudyResults results, String feeder, String measure) {
        return ArmResults.of(results, feeder + ", shapley").change(ArmResults.of(results, feeder + ", none"), measure);
    }

    private static ResultTable changes(StudyResults results) {
        List<String> keys = List.of("leaderCost", "resourceCost", "emissionsT", "peakValleyMw", "lossMwh");
        ResultTable table = new ResultTable("From none to shapley (%)").text("system", "System");
        keys.forEach(key ->
                table.number(key + "Percent", results.measure(key).label().replaceAll(" \\(.*", ""), 1));
        FEEDERS.forEach(feeder -> table.row(
                feeder.name(),
                keys.stream().map(key -> change(results, feeder.name(), key)).toList()));
        return table;
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        List<String> keys = List.of("resourceCost", "emissionsT", "lossMwh", "unservedMwh", "minVoltagePu", "rounds");
        ResultTable levels = new ResultTable("Each game")
                .text("", "System and scheme")
                .text("", "Runs counted")
                .measures(results, keys)
                .number("", "Wall-clock seconds", 2);
        for (int cell = 0; cell < results.file().cells(); cell++) {
            ArmResults arm = new ArmResults(results, cell);
            levels.row(
                    results.name(cell),
                    arm.equilibria(),
                    keys.stream().map(arm::mean).toList(),
                    arm.seconds());
        }
        List<String> names = FEEDERS.stream().map(Feeder::name).toList();
        String caption = "From none to shapley.";
        return List.of(new Page.Section(
                "Systems",
                List.of(
                        ArmFigures.bars(
                                names,
                                i -> change(results, names.get(i), "emissionsT"),
                                "Change in emissions (%)",
                                caption),
                        ArmFigures.bars(
                                names,
                                i -> change(results, names.get(i), "resourceCost"),
                                "Change in resource cost (%)",
                                caption)),
                List.of(changes(results).onPage(), levels.onPage())));
    }

    @Override
    public Map<String, OutputFolder.Content> files(StudyResults results) {
        return Map.of("changes.csv", changes(results).csv());
    }
}
