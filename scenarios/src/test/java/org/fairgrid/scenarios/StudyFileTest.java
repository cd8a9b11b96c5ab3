package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Scheme;
import org.fairgrid.scenarios.internal.study.StudyNoise;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyFileTest {
    private static final String SCENARIO = """
            seed: 40
            periods: 2
            periodHours: 12
            network: {case: ieee33}
            leader:
              generators: [{name: gas, bus: 1, maxMw: 9}]
              renewables: [{name: wind, bus: 2, availableMw: 1}, {name: pv, bus: 3, availableMw: 1}]
            followers:
              - {name: a, buses: [4], baseLoadMw: 1}
              - {name: b, buses: [5], baseLoadMw: 1}
            """;
    private static final String DAYS = """
            time,mw
            2020-02-28 00:00,1
            2020-02-28 12:00,2
            2020-02-29 00:00,3
            2020-02-29 12:00,4
            2020-03-01 00:00,5
            2020-03-01 12:00,6
            """;
    private static final String DATED =
            "set: {followers.a.baseLoadMw: {file: days.csv, column: mw}}\ndates: {from: 2020-02-28, to: 2020-03-01}\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("games")).resolve("game.yaml"), SCENARIO);
        Files.writeString(folder.resolve("days.csv"), DAYS);
    }

    private StudyFile load(String yaml) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), "scenario: games/game.yaml\n" + yaml);
        return StudyFile.load(file, List.of("rounds", "emissionsT"), scenario -> {});
    }

    private static Series load(StudyFile study, int run, int follower) {
        return study.scenario(run)
                .scenario()
                .followers()
                .get(follower)
                .flexibility()
                .baseLoadMw();
    }

    @Test
    void everyCellIsPlayedUnderEveryDraw() throws IOException {
        StudyFile study = load("""
                arms: {today: , big: {scale.load: 2, market.scheme: fixed}}
                vary: {followers.*.shiftShare: {from: 0.1, to: 0.3, step: 0.1}}
                seeds: 2
                """);
        assertThat(study.factors())
                .containsExactly(
                        new Factor("arm", List.of("today", "big")),
                        new Factor("followers.*.shiftShare", List.of("0.1", "0.2", "0.3")));
        assertThat(study.runs()).isEqualTo(12);
        assertThat(study.draws()).extracting(Draw::seed).containsExactly(40L, 41L);
        Scenario last = study.scenario(11).scenario();
        assertThat(last.seed()).isEqualTo(41);
        assertThat(last.market().scheme()).isEqualTo(Scheme.FIXED);
        assertThat(last.followers()).allSatisfy(follower -> {
            assertThat(follower.flexibility().shiftShare()).isEqualTo(Series.of(0.3, 0.3));
            assertThat(follower.flexibility().baseLoadMw()).isEqualTo(Series.of(2, 2));
        });
        assertThat(load(study, 5, 0)).isEqualTo(Series.of(1, 1));
    }

    @Test
    void datesWalkThroughAFileBesideTheStudyAndItsRepeatsMakeOneObservation() throws IOException {
        StudyFile study = load(DATED + "seeds: 2");
        assertThat(study.draws()).extracting(Draw::unit).containsExactly(0, 0, 1, 1, 2, 2);
        assertThat(study.draws().get(2).date()).isEqualTo("2020-02-29");
        Files.delete(folder.resolve("days.csv"));
        assertThat(load(study, 2, 0)).isEqualTo(Series.of(3, 4));
    }

    @Test
    void theFingerprintFollowsWhatARunDependsOnAndNothingElse() throws IOException {
        String first = load(DATED).fingerprint();
        assertThat(load(DATED + "# a remark\nmeasures: [rounds]").fingerprint()).isEqualTo(first);
        List<String> all =
                new ArrayList<>(List.of(first, load(DATED + "seeds: 2").fingerprint()));
        all.add(load(DATED + "noise: {load: {sd: 0.1}}").fingerprint());
        Files.writeString(folder.resolve("days.csv"), DAYS.replace(",6", ",7"));
        all.add(load(DATED).fingerprint());
        Files.writeString(folder.resolve("games/game.yaml"), SCENARIO.replace("maxMw: 9", "maxMw: 8"));
        all.add(load(DATED).fingerprint());
        assertThat(all).doesNotHaveDuplicates();
    }

    @Test
    void aLatinHypercubeHasOneSampleInEachSliceOfEachPath() throws IOException {
        StudyFile study = load("""
                sample:
                  count: 20
                  paths:
                    market.tariff: {min: 10, max: 30}
                    leader.unservedPenalty: {min: 1, max: 1e10, log: true}
                    leader.curtailmentPenalty: {mean: 50, sd: 5, min: 50}
                    market.scheme: [fixed, ladder]
                """);
        IntFunction<DoubleStream> path = p -> study.draws().stream()
                .mapToDouble(draw -> Factor.number(draw.values().get(p)));
        Integer[] slices = IntStream.range(0, 20).boxed().toArray(Integer[]::new);
        NormalDistribution bell = new NormalDistribution(50, 5);
        assertThat(path.apply(0).mapToInt(x -> (int) (x - 10))).containsExactlyInAnyOrder(slices);
        assertThat(path.apply(1).mapToInt(x -> (int) (2 * Math.log10(x)))).containsExactlyInAnyOrder(slices);
        assertThat(path.apply(2).mapToInt(x -> (int) (40 * bell.probability(50, x))))
                .containsExactlyInAnyOrder(slices);
        assertThat(study.draws())
                .filteredOn(draw -> draw.values().get(3).equals("fixed"))
                .hasSize(10);
        assertThat(study.scenario(7).scenario().leader().unservedPenalty())
                .isEqualTo(path.apply(1).toArray()[7]);
    }

    /** With 2,000 draws a correlation has a standard error of at most 0.023. */
    @Test
    void noiseHasTheMomentsAskedForAndIsCommonToTheArms() throws IOException {
        StudyFile study = load("""
                arms: {one: {}, other: {market.scheme: none}}
                noise:
                  load: {sd: 0.1, correlation: 0.6}
                  wind: {sd: 0.5}
                  solar: {sd: 0.2}
                  hours: 24
                  loadSolar: 0.4
                  windSolar: -0.3
                seeds: 2000
                """);
        double[][] logs = new double[2000][];
        for (int run = 0; run < logs.length; run++) {
            List<Series> all = List.copyOf(
                    StudyNoise.series(study.scenario(run).scenario()).values());
            logs[run] = DoubleStream.concat(
                            all.stream().mapToDouble(series -> series.get(0)),
                            DoubleStream.of(all.get(0).get(1)))
                    .map(Math::log)
                    .toArray();
        }
        RealMatrix r = new PearsonsCorrelation(logs).getCorrelationMatrix();
        assertThat(r.getRow(0)).containsExactly(new double[] {1, 0.6, 0, 0.4, Math.exp(-0.5)}, within(0.07));
        assertThat(r.getEntry(2, 3)).isCloseTo(-0.3, within(0.07));
        double[] wind = Arrays.stream(logs).mapToDouble(row -> Math.exp(row[2])).toArray();
        assertThat(StatUtils.mean(wind)).isCloseTo(1, within(0.035));
        assertThat(Math.sqrt(StatUtils.variance(wind))).isCloseTo(0.5, within(0.045));
        assertThat(load(study, 2005, 1)).isEqualTo(load(study, 5, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sedes: 3 | study.yaml:2: sedes: unknown key; did you mean 'seeds'?
            vary: {market.schem: [fixed]} | study.yaml:2: market.schem: unknown key; did you mean 'scheme'?
            vary: {market.scheme: [fixed, shaply]} | found 'shaply' (first with market.scheme 'shaply')
            vary: {market.scheme: fixed} | study.yaml:2: vary.market.scheme: expected a path with dots
            vary: {market.scheme: []} | found an empty list
            vary: {market.tariff: [1, 1.0]} | '1.0' is listed twice
            vary: {market.tariff: {from: 0, to: 1e9, step: 1}} | vary.market.tariff.step: this gives more than
            vary: {followers.c.shiftShare: [0]} | no item is named 'c'
            vary: {leader.storage.*.powerMw: [0]} | leader.storage has none
            vary: {followers.*.shiftShare: [0], followers.a.shiftShare: [1]} | line 2 varies this too
            vary: {scale.lod: [1]} | did you mean 'scale.load'?
            vary: {scenario: [paper-3]} | did you mean 'paper-33'?
            vary: {seed: [1, 2]} | list them under 'seeds'
            set: {leader: {lossPrice: 1}} | study.yaml:2: leader: this replaces the scenario's whole block, and so drops its generators, renewables
            vary: {market.period: [{}, {base: 2}], market.period.base: [1]} | line 2 varies this too
            dates: [2020-01-01, 2020-01-02] | study.yaml:2: dates: no series is read from a file
            seeds: 0 | seeds: expected a whole number from 1 to 100000
            seeds: [3, 3] | seeds: 3 is listed twice
            dates: {from: 2020-03-01, to: 2020-02-01} | dates.to: expected a date no earlier
            dates: {from: 2020-01-01, to: 2920-01-01} | at most 100000 are allowed
            sample: {count: 3, paths: {market.tariff: {min: 1}}} | sample.paths.market.tariff.max: missing
            sample: {count: 3, paths: {game.damping: {min: 2, max: 3}}} | game.damping: expected a number
            noise: {wind: {sd: 0.1, names: [wnd]}} | did you mean 'wind'?
            noise: {load: {sd: 0.1}, wind: {sd: 0.1}, loadWind: 0.93} | noise.loadWind: no noise has these
            measures: [emissions] | did you mean 'emissionsT'?
            """)
    void aProblemNamesItsPlaceAndCause(String yaml, String message) {
        assertThatThrownBy(() -> load(yaml))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aBlockThatDropsInnerKeysIsNoted() throws IOException {
        String first = "set: {market.period: {base: 2, peakWeight: 0.5}}\n";
        assertThat(load(first + "vary: {market.period.base: [1]}").notes()).noneMatch(note -> note.contains("drops"));
        assertThat(load(first + "arms: {a: {market.period: {base: 3}}}").notes())
                .anyMatch(
                        note -> note.contains("study.yaml:3: market.period") && note.contains("drops its peakWeight"));
    }

    @Test
    void aDateBeyondTheDataIsFoundBeforeAnyGame() {
        assertThatThrownBy(() -> load(DATED.replace("03-01", "03-02")))
                .hasMessageContaining("(first with start '2020-03-02')");
    }
}
