package org.fairgrid.analysis.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.analysis.Played;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the three conditions of an equilibrium from a run's folder, with none of the search's code. */
class CertificateTest {
    /** Play posts the prices of its last round, which only approach the long-run ones. */
    private static final double PLAYED_PRICES = 0.01;

    private static final double SEARCHED_PRICES = 1e-6;

    @TempDir
    Path folder;

    private static void verify(RunFiles run) {
        assertThat(run.result.get("status").asText())
                .as(run.result.get("reason").asText())
                .isEqualTo("converged");
        assertThat(kind(run)).isEqualTo(run.schedules > 1 ? "mixed" : "pure");
        new LeaderCheck(run).verify();
        MarketCheck market = new MarketCheck(run);
        boolean searched = run.result.at("/equilibrium/method").asText().equals("search");
        market.verifyPrices(searched ? SEARCHED_PRICES : PLAYED_PRICES);
        market.verifyBooks();
        for (int r = 0; r < run.followers; r++) {
            new FollowerCheck(run, r).verify();
        }
    }

    private static String kind(RunFiles run) {
        return run.result.at("/equilibrium/kind").asText();
    }

    private Played byHand(String... overrides) throws IOException {
        return Played.directly(folder.resolve("run"), ScenarioFile.load("../examples/mixed.yaml", List.of(overrides)));
    }

    /** The example's comment has the derivation. Tight limits pin the equilibrium down to these digits. */
    @Test
    void theMixedEquilibriumDerivedByHandIsFound() throws IOException {
        RunFiles run = new RunFiles(byHand("game.tolerance=1e-8", "game.mipGap=1e-5"));

        verify(run);
        assertThat(run.result.at("/leader/mixture").findValues("online"))
                .map(Object::toString)
                .containsExactly("[\"1\",\"0\"]", "[\"0\",\"1\"]");
        assertThat(run.probability(0)).isCloseTo(2.0 / 3, within(1e-3));
        assertThat(run.load("netMw", 0, 0)).isCloseTo(8, within(1e-3));
        assertThat(run.number("/totals/leaderCost")).isCloseTo(420, within(0.05));
        assertThat(run.number("/totals/emissionsT")).isCloseTo(0.8 * 8, within(0.01));
    }

    /** Checks the system of each seed, and returns the kinds of equilibrium found. A failure lists every bad seed. */
    private List<String> verifySeeded(IntStream seeds) throws IOException {
        List<String> kinds = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (int seed : seeds.toArray()) {
            RunFiles run = new RunFiles(Played.directly(folder.resolve("run"), SmallSystem.write(seed, folder)));
            try {
                verify(run);
                kinds.add(kind(run));
            } catch (AssertionError e) {
                failures.add("seed " + seed + ": " + e.getMessage());
            }
        }
        assertThat(failures).isEmpty();
        return kinds;
    }

    @Test
    void aFewSmallSystemsMeetAllThreeConditions() throws IOException {
        assertThat(verifySeeded(IntStream.of(11, 23, 48))).contains("mixed");
    }

    @Test
    @Tag("slow")
    void hundredsOfSmallSystemsMeetAllThreeConditions() throws IOException {
        List<String> kinds = verifySeeded(IntStream.range(0, 256));

        assertThat(Collections.frequency(kinds, "mixed")).isGreaterThan(25);
        assertThat(Collections.frequency(kinds, "pure")).isGreaterThan(25);
    }

    /**
     * Each forgery is an honest run of a slightly different game, passed off as one of the example. So its files agree
     * with each other, and it fails one condition only.
     */
    private RunFiles forged(String change, String written, String claimed) throws IOException {
        Played run = byHand(change);
        String scenario = run.text("scenario.yaml");
        assertThat(scenario).containsOnlyOnce(written);
        Files.writeString(run.path().resolve("scenario.yaml"), scenario.replace(written, claimed));
        return new RunFiles(run);
    }

    @Test
    void aLeaderThatCouldDoBetterIsRejected() throws IOException {
        RunFiles run = forged("leader.generators.gas.schedule='0'", "      schedule: \"0\"\n", "");

        assertThatThrownBy(new LeaderCheck(run)::verify).hasMessageContaining("leader: gap");
        new MarketCheck(run).verifyPrices(PLAYED_PRICES);
        new FollowerCheck(run, 0).verify();
    }

    @Test
    void pricesThatDoNotFollowFromTheRulesAreRejected() throws IOException {
        RunFiles run = forged("market.carbon.prices=[100.1]", "[100.1]", "[100]");

        assertThatThrownBy(() -> new MarketCheck(run).verifyPrices(SEARCHED_PRICES))
                .hasMessageContaining("market: carbonPricePerT");
        new LeaderCheck(run).verify();
        new FollowerCheck(run, 0).verify();
    }

    @Test
    void aFollowerThatCouldDoBetterIsRejected() throws IOException {
        RunFiles run = forged("followers.town.curtailCost=70", "curtailCost: 70", "curtailCost: 60");

        assertThatThrownBy(new FollowerCheck(run, 0)::verify).hasMessageContaining("follower: regret of town");
        new LeaderCheck(run).verify();
        new MarketCheck(run).verifyPrices(SEARCHED_PRICES);
    }

    @Test
    void otherProbabilitiesDoNotGiveThesePricesOrBooks() throws IOException {
        Played run = byHand();
        RunFiles honest = new RunFiles(run);
        Files.writeString(
                run.path().resolve("result.json"),
                run.text("result.json")
                        .replace(
                                honest.result
                                        .at("/leader/mixture/0/probability")
                                        .asText(),
                                "0.7")
                        .replace(
                                honest.result
                                        .at("/leader/mixture/1/probability")
                                        .asText(),
                                "0.3"));
        MarketCheck market = new MarketCheck(new RunFiles(run));

        verify(honest);
        assertThatThrownBy(() -> market.verifyPrices(SEARCHED_PRICES)).hasMessageContaining("postedIntensity");
        assertThatThrownBy(market::verifyBooks).hasMessageContaining("books: emissions");
    }
}
