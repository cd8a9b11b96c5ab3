package org.fairgrid.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairgrid.agents.Game;
import org.fairgrid.analysis.RunFolder;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's language and character set change nothing. */
class LocalesTest {
    private static final String SCENARIO = """
            name: İzmir
            periods: 2
            network: {case: ieee33}
            leader:
              generators: [{name: DIESEL, bus: 1, maxMw: 9, cost: {b: 6000.5}, emission: 0.8}]
            followers:
              - {name: Mühle, buses: [2], baseLoadMw: [1, 2], curtailShare: 0.1, behaviour: INERTIA}
              - {name: 東京, buses: [3], baseLoadMw: [0.5, 0.3], curtailShare: 0.2, comfort: {value: 150}}
            market: {tariff: 80, carbon: {prices: [40]}}
            game: {days: 2}
            communication: {delayMs: 20, loss: 0.1}
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void playInEnglish() throws Exception {
        Files.writeString(folder.resolve("towns.yaml"), SCENARIO);
        play("-Duser.language=en -Dfile.encoding=UTF-8", "english");
        assertThat(folder.resolve("english/messages.jsonl"))
                .content(StandardCharsets.UTF_8)
                .contains("\"inform\"", "Mühle");
    }

    private static void play(String options, String out) throws Exception {
        new Jvm(folder, List.of(options.split(" ", -1)), Library.class, List.of(out)).ends(0);
    }

    @Test
    void everyFileOfARunHasTheSameBytesInTurkish() throws Exception {
        everyFileOfARunHasTheSameBytes("-Duser.language=tr -Dfile.encoding=ISO-8859-9");
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(
            strings = {
                "-Duser.language=de -Dfile.encoding=windows-1252",
                "-Duser.language=ar -Duser.country=EG -Dfile.encoding=US-ASCII",
                "-Duser.language=th -Duser.country=TH -Duser.variant=TH"
            })
    void everyFileOfARunHasTheSameBytes(String options) throws Exception {
        Path out = Files.createTempDirectory(folder, "run");
        play(options, out.toString());
        String[] files = folder.resolve("english").toFile().list();
        assertThat(files).contains("result.json", "report.html");
        for (String file : files) {
            assertThat(out.resolve(file)).hasSameBinaryContentAs(folder.resolve("english/" + file));
        }
    }

    @Test
    void noCodeFormatsOrEncodesByTheMachinesDefaults() {
        noClasses()
                .should()
                .callMethod(String.class, "toLowerCase")
                .orShould()
                .callMethod(String.class, "toUpperCase")
                .orShould()
                .callMethod(String.class, "format", String.class, Object[].class)
                .orShould()
                .callMethod(String.class, "formatted", Object[].class)
                .orShould()
                .callMethod(DateTimeFormatter.class, "ofPattern", String.class)
                .orShould()
                .callMethod(String.class, "getBytes")
                .orShould()
                .callConstructor(String.class, byte[].class)
                .check(ArchitectureTest.PRODUCT);
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8", "LANG=C"})
    void theLauncherOpensAnyNameWhateverLocaleIsAskedFor(String variables, @TempDir Path home) throws Exception {
        install(home);
        // The shell spells the name, which the locale of this test may be unable to.
        String script = "name=$(printf 'M\\303\\274hle.yaml'); cp \"$1\" \"$name\"; env " + variables
                + " sh bin/fairgrid validate \"$name\"; code=$?; rm \"$name\"; exit $code";
        ProcessBuilder builder = new ProcessBuilder(
                        "sh", "-c", script, "sh", folder.resolve("towns.yaml").toString())
                .directory(home.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("LANG|LC_.*"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains("İzmir");
    }

    /** The launcher, and a jar that points to the classes under test. */
    private static void install(Path home) throws IOException {
        Files.copy(
                Path.of("src/dist/bin/fairgrid"),
                Files.createDirectory(home.resolve("bin")).resolve("fairgrid"));
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        main.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        Path jar = Files.createDirectory(home.resolve("lib")).resolve("fairgrid.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    /** A user's own program, which nothing in {@link Main} can help. */
    static final class Library {
        public static void main(String[] args) throws IOException {
            System.setProperty("java.awt.headless", "true");
            ScenarioFile file = ScenarioFile.load("towns.yaml", List.of());
            try (RunFolder run = RunFolder.at(Path.of(args[0]), file)) {
                run.write(Game.play(file.scenario(), run));
            }
        }

        private Library() {}
    }
}
