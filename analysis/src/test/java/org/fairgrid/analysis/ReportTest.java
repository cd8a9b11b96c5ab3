package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fairgrid.analysis.internal.format.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class ReportTest {
    @TempDir
    Path folder;

    private String report(String... overrides) throws IOException {
        return Played.into(folder, Played.small(overrides)).text("report.html");
    }

    static void assertWellFormedFigures(String html) throws Exception {
        List<String> figures = Pattern.compile("(?s)<svg xmlns.*?</svg>")
                .matcher(html)
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(figures).isNotEmpty();
        for (String svg : figures) {
            DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        }
        assertThat(html).doesNotContain("NaN", "Infinity", "<script", "src=", "url(", "href=\"http");
    }

    @Test
    void theVerdictComesBeforeTheFigures() throws IOException {
        assertThat(report())
                .containsSubsequence(
                        "verdict good",
                        "Equilibrium reached",
                        "The grid approved",
                        "Distance from equilibrium",
                        "Supply and load",
                        "<h3>town</h3>",
                        "<h3>mill</h3>",
                        "Carbon price by period",
                        "Carbon price by round",
                        "Shapley values",
                        "Price factors",
                        "From generators to followers",
                        "Loading of the network",
                        "Voltage by bus");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "market.scheme=shapley",
                "market.scheme=none",
                "leader.storage=[]",
                "leader.renewables=[]",
                "leader.generators.gas.emission=0",
                "followers.town.baseLoadMw=0",
                "followers=[{name: one, buses: [2], baseLoadMw: 1}]"
            })
    void everyKindOfGameCanBeDrawn(String override) throws Exception {
        assertWellFormedFigures(report(override));
    }

    @Test
    void manyFollowersAreShownAsASpread() throws Exception {
        String html = report(IntStream.rangeClosed(2, 25)
                .mapToObj(bus -> "{name: F" + bus + ", buses: [" + bus + "], baseLoadMw: " + 0.01 * bus
                        + ", curtailShare: 0.1, comfort: {value: 300}}")
                .collect(Collectors.joining(", ", "followers=[", "]")));
        assertWellFormedFigures(html);
        assertThat(html).contains("Range of 24 followers", "<td>F2</td>", "<td>F25</td>");
    }

    @Test
    void anUnconvergedGameIsNotShownAsASuccess() throws IOException {
        assertThat(report("game.maxRounds=1"))
                .contains("verdict bad", "No equilibrium")
                .doesNotContain("Equilibrium reached");
    }

    @Test
    void anInfeasibleGameShowsItsInputsAndNoCosts() throws Exception {
        String html = report("leader.generators.gas.maxMw=0.1");
        assertWellFormedFigures(html);
        assertThat(html)
                .contains("verdict bad", "Base load against available power")
                .doesNotContain("Leader cost");
    }

    @Test
    void shedLoadIsInTheHeadline() throws IOException {
        assertThat(report("leader.generators.gas.maxMw=3"))
                .contains("verdict caution", ", with load shed</h2>", "the leader sheds", "<h3>Shed load</h3>");
        assertThat(Format.periods(6, t -> t != 1 && t != 4)).isEqualTo("1, 3–4, 6");
    }

    @Test
    void namesStayText() throws Exception {
        String name = "=1+1,\"<b>工厂&";
        Played run = Played.into(
                folder,
                Played.small(
                        "name='" + name + "'",
                        "followers.town.name='" + name + "'",
                        "leader.generators.gas.name='<b>'"));
        assertWellFormedFigures(run.text("report.html"));
        assertThat(run.text("report.html")).doesNotContain("<b>").contains("&lt;b&gt;工厂&amp;");
        assertThat(run.table("loads.csv").get(0).get("follower")).isEqualTo("'" + name);
        assertThat(run.result().at("/followers/0/name").asText()).isEqualTo(name);
    }
}
