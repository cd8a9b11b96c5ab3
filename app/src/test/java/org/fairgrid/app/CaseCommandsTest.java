package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairgrid.grid.Generator;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that take a case: powerflow, opf and init. */
class CaseCommandsTest {
    private static final String RING = """
            function mpc = ring
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 0 1 1.1 0.9; 2 2 20 5 0 0 1 1 0 0 1 1.1 0.9; 3 1 90 30 0 0 1 1 0 0 1 1.1 0.9];
            mpc.gen = [1 0 0 90 -90 1 100 1 80 0; 2 50 0 90 -90 1 100 1 80 10];
            mpc.branch = [1 2 0.02 0.1 0 0 0 0 0 0 1; 2 3 0.01 0.1 0 0 0 0 0 0 1; 1 3 0.04 0.1 0 50 0 0 0 0 1];
            mpc.gencost = [2 0 0 3 0.05 20 0; 2 100 0 3 0.1 35 50];
            """;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int fairgrid(Object... args) {
        out.getBuffer().setLength(0);
        return Main.execute(
                Main.commandLine().setOut(new PrintWriter(out, true)).setErr(new PrintWriter(err, true)),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
    }

    private double printed(String key) {
        Matcher value = Pattern.compile("\"" + key + "\":([^,}]+)").matcher(out.toString());
        assertThat(value.find()).as("%s in %s", key, out).isTrue();
        return Double.parseDouble(value.group(1));
    }

    private Path ring(String statements) throws IOException {
        return Files.writeString(folder.resolve("ring.m"), RING + statements);
    }

    private static Path shared(String name) {
        Path path = Path.of(System.getProperty("fairgrid.root", ".."), "../shared", name);
        if ("true".equals(System.getenv("CI"))) {
            assertThat(path).exists();
        }
        assumeTrue(Files.exists(path), "the public data is absent: " + path);
        return path;
    }

    private static List<String[]> reference(String name) throws IOException {
        List<String[]> rows = Files.readAllLines(shared("reference/" + name)).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
        assertThat(rows).isNotEmpty();
        return rows;
    }

    private static Path sample(String name) throws URISyntaxException {
        return Path.of(CaseCommandsTest.class.getResource("/cases/" + name).toURI());
    }

    @Test
    void theFlowsOfASolvedVersion1CaseAreNoLimits() throws URISyntaxException {
        assertThat(fairgrid("opf", sample("solved-version-1.m"), "--json")).isZero();
        assertThat(printed("objective")).isCloseTo(1000, within(1e-4));
    }

    @Test
    void aMatrixProductRepeatsACostRow() throws URISyntaxException {
        assertThat(fairgrid("powerflow", sample("matrix-product.m"), "--json")).isZero();
        assertThat(printed("lossMw")).isCloseTo(0.668161, within(1e-6));
        assertThat(printed("minVoltagePu")).isCloseTo(0.991009, within(1e-6));
    }

    @Test
    void initKeepsThePointsOfAPiecewiseCost() throws URISyntaxException {
        assertThat(fairgrid("init", folder, "--case", sample("piecewise.m"))).isZero();
        Generator.Cost cost = ScenarioFile.load(folder.resolve("scenario.yaml").toString(), List.of())
                .scenario()
                .leader()
                .generators()
                .get(1)
                .cost();
        assertThat(cost.points().stream().flatMap(point -> Stream.of(point.mw(), point.costPerHour())))
                .containsExactly(50.0, 1000.0, 75.0, 1500.0, 100.0, 3000.0);
    }

    @Test
    void powerFlowsMatchMatpower() throws IOException {
        for (String[] row : reference("power-flow.csv")) {
            assertThat(fairgrid("powerflow", shared("data/matpower/" + row[0] + ".m"), "--json"))
                    .as(row[0])
                    .isZero();
            double lossMw = Double.parseDouble(row[3]);
            assertThat(printed("buses")).as(row[0]).isEqualTo(Double.parseDouble(row[1]));
            assertThat(printed("loadMw")).as(row[0]).isCloseTo(Double.parseDouble(row[2]), within(1e-6));
            assertThat(printed("lossMw")).as(row[0]).isCloseTo(lossMw, within(1e-4 * lossMw));
            assertThat(printed("minVoltagePu")).as(row[0]).isCloseTo(Double.parseDouble(row[4]), within(1e-5));
            assertThat(printed("maxVoltagePu")).as(row[0]).isCloseTo(Double.parseDouble(row[5]), within(1e-5));
        }
    }

    @Test
    void relaxationsMatchTheReference() throws IOException {
        for (String[] row : reference("soc-opf.csv")) {
            assertThat(fairgrid("opf", shared("data/pglib/" + row[0] + ".m"), "--json"))
                    .as(row[0])
                    .isZero();
            double objective = Double.parseDouble(row[3]);
            assertThat(printed("objective")).as(row[0]).isCloseTo(objective, within(1e-4 * objective));
        }
    }

    /** Baran and Wu's feeder is known to lose 202.68 kW, with 0.9131 p.u. at its far end. */
    @Test
    void aBuiltInFeederIsSolvedInWords() {
        assertThat(fairgrid("powerflow", "ieee33", "--tables")).isZero();
        assertThat(out.toString()).contains("0.202677 MW", "0.913090 p.u. at bus 18", "angleDeg");
        assertThat(fairgrid("opf", "ieee33", "--json", "--tables")).isZero();
        assertThat(printed("objective")).isCloseTo(20 * (3.715 + 0.202677), within(1e-3));
    }

    /** No current flows, so the two units give the bus's load and what its shunts take at 1.1 p.u. */
    @Test
    void generatorsThatAreTooSmallAreNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("small.m"), """
                mpc.baseMVA = 10;
                mpc.bus = [7 3 20 1 1 10 1 1 0 0 1 1.1 0.9; 8 1 0 0 0 0 1 1 0 0 1 1.1 0.9];
                mpc.gen = [7 0 0 5 -5 1.1 10 1 6 0; 7 0 0 5 -5 1.1 10 1 4 0];
                mpc.branch = [7 8 0.01 0.1 0 0 0 0 0 0 1];
                """);
        assertThat(fairgrid("powerflow", file)).isZero();
        assertThat(out.toString()).contains("bus 7 (21.210 MW above 10.000), bus 7 (-11.100 MVAr below -10.000)");
        assertThat(fairgrid("powerflow", ring(""))).isZero();
        assertThat(out.toString()).contains("Generators outside their limits: none");
    }

    @Test
    void anUnsuppliedIslandIsNeverPlainSuccess() throws IOException {
        Path file = ring("mpc.branch(2:3, 11) = 0;");
        for (String command : List.of("powerflow", "opf")) {
            assertThat(fairgrid(command, file)).isEqualTo(3);
            assertThat(out.toString()).contains("buses 3 has no generator in service; 90.000 MW of load is unserved");
            assertThat(fairgrid(command, file, "--json")).isEqualTo(3);
            assertThat(out.toString())
                    .contains("\"status\":\"unserved\"", "\"unsuppliedIslands\":[[3]]")
                    .doesNotContain("\"converged\":true");
        }
    }

    @Test
    void aCaseWithoutASolutionGivesNoFigures() throws IOException {
        Path file = ring("mpc.bus(3, 3) = 9000;");
        assertThat(fairgrid("powerflow", file, "--json")).isEqualTo(3);
        assertThat(out.toString()).contains("\"lossMw\":null", "\"converged\":false");
        assertThat(fairgrid("opf", file, "--json")).isEqualTo(3);
        assertThat(out.toString()).contains("\"objective\":null", "\"status\":\"infeasible\"");
        assertThat(fairgrid("opf", folder.resolve("absent.m"))).isEqualTo(2);
    }

    @Test
    void aMeshedCaseBecomesAGameThatEndsInAnApprovedEquilibrium() throws IOException {
        assertPlays(ring(""));
    }

    @Test
    @Tag("slow")
    void soDoesEveryPublicCase() throws IOException {
        for (String collection : List.of("matpower", "pglib")) {
            try (Stream<Path> files = Files.list(shared("data/" + collection))) {
                for (Path file : files.sorted().toList()) {
                    assertPlays(file);
                }
            }
        }
    }

    private void assertPlays(Path file) throws IOException {
        Path game = folder.resolve("game-" + file.getFileName());
        assertThat(fairgrid("init", game, "--case", file))
                .as("%s: %s", file, out)
                .isZero();
        assertThat(fairgrid("run", game.resolve("scenario.yaml"), "--out", game.resolve("run")))
                .as("%s: %s", file, out)
                .isZero();
        assertThat(Files.readString(game.resolve("run/result.json"))).contains("\"approved\": true");
    }

    @Test
    void initOverwritesNothing() throws IOException {
        Path file = ring("");
        Path other =
                Files.writeString(Files.createDirectory(folder.resolve("other")).resolve("ring.m"), "mine");
        assertThat(fairgrid("init", other.getParent(), "--case", file)).isEqualTo(2);
        assertThat(other).hasContent("mine");
        assertThat(other.resolveSibling("scenario.yaml")).doesNotExist();
        assertThat(fairgrid("init", folder, "--case", file)).isZero();
        assertThat(fairgrid("init", folder)).isEqualTo(2);
        assertThat(folder.resolve("scenario.yaml")).content().contains("case: \"ring.m\"");
    }

    @Test
    void aNameCannotSteerTheTerminalOrTheLog() throws IOException {
        assertThat(fairgrid("init", folder, "--case", ring(""))).isZero();
        Path run = folder.resolve("run");
        fairgrid("run", folder.resolve("scenario.yaml"), "--out", run, "--set", "name=\"a\\u202Eb\\u2028${env:HOME}\"");
        String escaped = "a\\u202eb\\u2028${env:HOME}";
        assertThat(out.toString()).contains(escaped);
        assertThat(run.resolve("run.log")).content().contains(escaped);
    }
}
