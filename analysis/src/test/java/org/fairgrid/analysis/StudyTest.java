package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.analysis.StudyFolder.Shard;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyDefinition;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.version.ProductVersion;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    private static final String SCENARIO = """
            periods: 1
            network: {case: ieee33, voltage: {min: 0.9, max: 1.05}}
            leader: {generators: [{name: gas, bus: 1, maxMw: 9, cost: {b: 60}, emission: 0.4}]}
            followers: [{name: town, buses: [24], baseLoadMw: 0.5, curtailShare: 0.2, comfort: {value: 500}}]
            market: {scheme: fixed, tariff: 80, carbon: {prices: [40]}}
            """;
    private static final String STUDY = """
            scenario: game.yaml
            vary: {game.maxRounds: [50, 1], market.tariff: [-5, 80]}
            noise: {load: {sd: 0.1}}
            seeds: 2
            """;

    private final List<String> said = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void writeScenario() throws IOException {
        Files.writeString(folder.resolve("game.yaml"), SCENARIO);
    }

    private Study study(String yaml, Extensions extensions) throws IOException {
        return Study.load(Files.writeString(folder.resolve("s.yaml"), yaml).toString(), false, extensions, List.of());
    }

    private Study study(String yaml) throws IOException {
        return study(yaml, Extensions.none());
    }

    private StudyFolder open(Study study, String name, Shard shard, boolean retry, boolean hdf5) {
        return StudyFolder.at(
                folder.resolve(name), study, new StudyFolder.Options(shard, retry, hdf5, said::add, () -> 0));
    }

    private Path play(Study study, String name, int threads) throws IOException {
        try (StudyFolder out = open(study, name, null, false, false)) {
            out.play(threads);
            out.finish();
        }
        return folder.resolve(name);
    }

    /** Plays by way of jobs, as a cluster would, and counts them. */
    private int playJobs(Study study, String name, Shard shard, boolean hdf5) throws IOException {
        AtomicInteger jobs = new AtomicInteger();
        try (StudyFolder out = open(study, name, shard, false, hdf5)) {
            out.play(2, job -> {
                jobs.incrementAndGet();
                try {
                    return job.play(Extensions.none(), () -> 0);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            out.finish();
        }
        return jobs.get();
    }

    private static List<CSVRecord> table(Path file) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(file)))
                .getRecords();
    }

    @Test
    void theFolderKeepsTheScenarioAsItWasPlayedAndTheReportItsAssumptions() throws IOException {
        Study study = study("scenario: game.yaml\nset: {followers.town.comfort: {curtailWeight: 1}}");
        Files.writeString(folder.resolve("game.yaml"), SCENARIO.replace("tariff: 80", "tariff: 1"));

        Path out = play(study, "out", 1);

        Path kept = out.resolve(study.definition().inputsFolder()).resolve("scenario.yaml");
        assertThat(ScenarioFile.load(kept.toString(), List.of())
                        .scenario()
                        .market()
                        .tariff()
                        .get(0))
                .isEqualTo(80);
        assertThat(out.resolve("version.txt")).hasContent(ProductVersion.withBuild());
        assertThat(out.resolve("report.html"))
                .content()
                .contains(study.definition().inputsFolder(), Build.id(), "drops its value");
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(path -> path.toString().endsWith(ending)).toList();
        }
    }

    @Test
    void aRowIsItsGameAndAnUnconvergedOneEntersNoMean() throws Exception {
        Study study = study(STUDY);
        Path out = play(study, "out", 2);
        List<CSVRecord> runs = table(out.resolve("runs.csv"));
        assertThat(runs).hasSize(8);
        assertThat(runs.get(0).get("market.tariff")).isEqualTo("-5");
        Scenario third =
                ScenarioFile.load(study.export(3, out).toString(), List.of()).scenario();
        assertThat(Double.parseDouble(runs.get(2).get("emissionsT")))
                .isEqualTo(Game.play(third, new GameObserver() {})
                        .settlement()
                        .totals()
                        .emissionsT());
        assertThat(runs.get(7).get("status")).isEqualTo("round-limit");
        assertThat(runs.get(7).get("reason")).contains("game.maxRounds");
        assertThat(table(out.resolve("summary.csv")))
                .filteredOn(row -> row.get("game.maxRounds").equals("1"))
                .anyMatch(row -> row.get("measure").equals("converged"))
                .allMatch(row -> row.get("measure").equals("converged")
                        ? row.get("excluded").equals("0") && row.get("mean").equals("0")
                        : row.get("excluded").equals("2") && row.get("mean").isEmpty());
        assertThat(out.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("4 of 8 runs")
                .doesNotContain("NaN");
        assertThat(files(out, ".svg")).hasSizeGreaterThan(8);
        for (Path figure : files(out, ".svg")) {
            DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(figure.toFile());
        }
    }

    @Test
    void aJournalCutAnywhereResumesToTheSameTableAndRepeatsNothing() throws IOException {
        Study study = study(STUDY);
        Path out = play(study, "out", 1);
        String whole = Files.readString(out.resolve("runs.csv"));
        Path journal = files(out.resolve("journal"), ".log").get(0);
        String lines = Files.readString(journal);
        int endOfSeventh = lines.lastIndexOf('\n', lines.length() - 2);
        Map<Integer, Integer> missing = Map.of(lines.length() - 9, 1, endOfSeventh, 1, endOfSeventh - 1, 2, 5, 8);
        for (Map.Entry<Integer, Integer> cut : missing.entrySet()) {
            Files.writeString(journal, lines.substring(0, cut.getKey()));
            assertThat(playJobs(study, "out", null, false)).isEqualTo(cut.getValue());
            assertThat(out.resolve("runs.csv")).hasContent(whole);
            assertThat(playJobs(study, "out", null, false)).isZero();
        }
    }

    /** The first arm is the scenario as it is, which play cannot settle. */
    @Test
    void aStudySaysWhichMethodEndedEachRunAndWhereTheSearchWouldHelp() throws IOException {
        Path mixed = Path.of("src/test/resources/cases/mixed.yaml").toAbsolutePath();
        Study study = study("scenario: '" + mixed + "'\narms: {played: , auto: {game.method: auto},"
                + " easy: {game.method: auto, market.scheme: tariff}}");
        play(study, "out", 2);

        // The second time, every row comes from the journal.
        Path out = play(study, "out", 2);

        assertThat(table(out.resolve("runs.csv")))
                .extracting(row -> row.get("method") + " " + row.get("kind") + " "
                        + !row.get("searchRounds").equals("0"))
                .containsExactly("play  false", "search mixed true", "play pure false");
        assertThat(out.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("Play did not settle in 1 run", "0 pure and 1 mixed");
    }

    @Test
    void aChangedScenarioStartsAfreshAndLosesNothing() throws IOException {
        Study before = study("scenario: game.yaml");
        Path out = play(before, "out", 1);
        String earlier = Files.readString(out.resolve("runs.csv"));
        Files.writeString(folder.resolve("game.yaml"), SCENARIO.replace("0.4", "0.8"));
        Study after = study("scenario: game.yaml");
        assertThat(after.folderUnder(folder)).isNotEqualTo(before.folderUnder(folder));
        // Not even under the new study's name do the old lines count.
        Files.copy(
                files(out.resolve("journal"), ".log").get(0),
                out.resolve("journal/" + after.definition().fingerprint() + "-x.log"));
        assertThat(playJobs(after, "out", null, false)).isOne();
        assertThat(said).anyMatch(line -> line.contains("have changed"));
        Path aside = out.resolve("earlier").resolve(before.definition().fingerprint());
        assertThat(aside.resolve("runs.csv")).hasContent(earlier);
        assertThat(aside.resolve("study.yaml")).exists();
        assertThat(aside.resolve("report.html")).exists();
        assertThat(out.resolve("runs.csv")).content().isNotEqualTo(earlier);
        assertThat(playJobs(before, "out", null, false)).isZero();
    }

    @Test
    void resultsOutlastARefusedMergeAndASingleRunInTheirFolder() throws IOException {
        Study study = study("scenario: game.yaml");
        Path out = play(study, "out", 1);
        String runs = Files.readString(out.resolve("runs.csv"));
        try (StudyFolder other = open(study("scenario: game.yaml\nseeds: 2"), "out", null, false, false)) {
            assertThatThrownBy(() -> other.merge(List.of(out))).hasMessageContaining("no shard has finished");
        }
        assertThat(out.resolve("runs.csv")).hasContent(runs);

        RunFolder.at(out, ScenarioFile.load("town", List.of())).close();
        assertThat(out.resolve("earlier/" + study.definition().fingerprint() + "/runs.csv"))
                .hasContent(runs);
    }

    @Test
    void shardsMergeToTheWholeOrAreRefused() throws IOException {
        Study study = study(STUDY);
        assertThat(playJobs(study, "a", new Shard(1, 3), false)).isEqualTo(3);
        assertThat(playJobs(study, "a", new Shard(2, 3), false)).isEqualTo(3);
        assertThat(playJobs(study, "b", new Shard(3, 3), false)).isEqualTo(2);
        try (StudyFolder refused = open(study, "new/merged", null, false, false)) {
            assertThatThrownBy(() -> refused.merge(List.of(folder.resolve("a"))))
                    .hasMessageContaining("2 of the 8");
        }
        assertThat(folder.resolve("new")).doesNotExist();
        try (StudyFolder merged = open(study, "merged", null, false, false)) {
            assertThatThrownBy(() -> open(study, "merged", null, false, false)).hasMessageContaining("another run");
            assertThatThrownBy(() -> merged.merge(List.of(folder))).hasMessageContaining("not the folder of a shard");
            assertThatThrownBy(() -> merged.merge(List.of(folder.resolve("a"))))
                    .hasMessageContaining("2 of the 8 runs (3, 6)");
            merged.merge(List.of(folder.resolve("a"), folder.resolve("b")));
            merged.finish();
        }
        assertThat(folder.resolve("merged/runs.csv"))
                .hasSameBinaryContentAs(play(study, "whole", 2).resolve("runs.csv"));
    }

    @Test
    void aBrokenAgentIsARowThatStaysUntilItIsRetried() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        Study study = study(
                "scenario: game.yaml\narms: {sound: , odd: {followers.town.behaviour: {type: java, class: Odd}}}",
                Extensions.none().with("Odd", () -> new Behaviour() {
                    @Override
                    public Response decide(Response plan, Turn turn) {
                        if (calls.getAndIncrement() == 0) {
                            throw new IllegalStateException("out of order");
                        }
                        return plan;
                    }
                }));
        play(study, "out", 1);
        Path runs = play(study, "out", 1).resolve("runs.csv");
        assertThat(table(runs)).extracting(row -> row.get("status")).containsExactly("converged", "failed");
        assertThat(table(runs).get(1).get("reason")).contains("town", "out of order");
        try (StudyFolder again = open(study, "out", null, true, false)) {
            again.play(1);
            again.finish();
        }
        assertThat(table(runs)).extracting(row -> row.get("status")).containsExactly("converged", "converged");
    }

    @Test
    void theCarbonFlowsAddUpToTheEmissions() throws IOException {
        Study study = study("scenario: game.yaml\nvary: {periods: [1, 2]}");
        Path out = play(study, "out", 1);
        assertThat(playJobs(study, "out", null, true)).isEqualTo(2);
        assertThat(playJobs(study, "out", null, true)).isZero();
        assertThat(playJobs(study, "out", null, false)).isZero();
        try (HdfFile file = new HdfFile(out.resolve("carbon-flows.h5"))) {
            double[][][] town =
                    (double[][][]) file.getDatasetByPath("run-2/toFollowersT").getData();
            double[][] other =
                    (double[][]) file.getDatasetByPath("run-2/toOtherLoadT").getData();
            assertThat(town[0][0][0] + town[1][0][0] + other[0][0] + other[1][0])
                    .isCloseTo(
                            Double.parseDouble(
                                    table(out.resolve("runs.csv")).get(1).get("emissionsT")),
                            within(1e-9));
            assertThat((String[]) file.getDatasetByPath("run-2/followers").getData())
                    .containsExactly("town");
        }
    }

    @Test
    void aBuiltInStudyAddsMeasuresSectionsAndFiles() throws IOException {
        BuiltInStudy own = new BuiltInStudy() {
            @Override
            public String name() {
                return "own";
            }

            @Override
            public String description() {
                return "A test";
            }

            @Override
            public String yaml(boolean full) {
                return "scenario: '" + folder.resolve("game.yaml") + "'\nmeasures: [double]\nseeds: " + (full ? 2 : 1);
            }

            @Override
            public List<Measure> measures() {
                return List.of(new Measure("double", "Twice the seed", true));
            }

            @Override
            public Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
                return Map.of("double", 2.0 * scenario.seed());
            }

            @Override
            public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
                return List.of(
                        new Page.Section("Mean " + results.estimate(0, "double").mean(), List.of(), List.of()));
            }

            @Override
            public Map<String, OutputFolder.Content> files(StudyResults results) {
                return Map.of(
                        "own.txt", out -> out.write("rows " + results.rows().size()));
            }
        };
        Path out = play(new Study(StudyDefinition.of(own, true), Extensions.none()), "out", 2);
        assertThat(table(out.resolve("runs.csv")))
                .extracting(row -> row.get("double"))
                .containsExactly("2", "4");
        assertThat(out.resolve("report.html")).content(StandardCharsets.UTF_8).contains("Mean 3.0");
        assertThat(out.resolve("own.txt")).hasContent("rows 2");
    }
}
