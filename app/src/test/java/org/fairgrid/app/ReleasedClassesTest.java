package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A program written against any release still compiles and links. Each jar in {@code released/classes} holds the offered
 * classes of one release, as compiled from the commit in its name. {@code -Dfairgrid.release=COMMIT} adds today's.
 */
class ReleasedClassesTest {
    private static final Path RELEASES = Path.of("src/test/resources/released/classes");
    private static final Set<AccessModifier> HIDDEN = Set.of(AccessModifier.PRIVATE, AccessModifier.PACKAGE_PROTECTED);

    @TempDir
    Path folder;

    @Test
    void todaysClassesBreakNoRelease() throws IOException {
        Map<String, byte[]> offered = new TreeMap<>();
        for (JavaClass type : ArchitectureTest.PRODUCT) {
            if (ReleasedSurfaceTest.isOffered(type)) {
                try (InputStream in =
                        type.getSource().orElseThrow().getUri().toURL().openStream()) {
                    offered.put(type.getName().replace('.', '/') + ".class", in.readAllBytes());
                }
            }
        }
        String release = System.getProperty("fairgrid.release");
        Path today = jar(release == null ? folder.resolve("today.jar") : RELEASES.resolve(release + ".jar"), offered);

        try (Stream<Path> releases = Files.list(RELEASES)) {
            assertThat(releases.toList())
                    .isNotEmpty()
                    .allSatisfy(jar ->
                            assertThat(breaks(jar, today)).as("since %s", jar).isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface Rule {}                            | interface Rule { void price(); }                   | METHOD_ADDED_TO_INTERFACE
            class Rule extends RuntimeException {}       | class Rule extends Exception {}                    | SUPERCLASS
            class Rule implements java.io.Serializable {} | class Rule {}                                     | INTERFACE_REMOVED
            class Rule {}                                | final class Rule {}                                | CLASS_NOW_NOT_EXTENDABLE
            record Rule(int price) {}                    | record Rule(int price, int cap) {}                 | CONSTRUCTOR_REMOVED
            interface Rule { void price(); }             | interface Rule { void price() throws Exception; }  | METHOD_NOW_THROWS_CHECKED_EXCEPTION
            """)
    void theCheckSeesWhatAListOfNamesWouldMiss(String before, String after, String change) throws IOException {
        assertThat(String.join("\n", breaks(compiled("before", before), compiled("after", after))))
                .contains(change);
    }

    private static List<String> breaks(Path released, Path today) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setNoAnnotations(true);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(released.toFile(), "0"), new JApiCmpArchive(today.toFile(), "1"))) {
            if (type.getChangeStatus() == JApiChangeStatus.NEW) {
                continue;
            }
            String name = type.getFullyQualifiedName();
            note(name, type, breaks);
            note(name, type.getSuperclass(), breaks);
            type.getInterfaces().forEach(part -> note(name + " " + part.getFullyQualifiedName(), part, breaks));
            type.getConstructors().forEach(part -> note(name + " constructor", part, breaks));
            type.getMethods().forEach(part -> note(name + "." + part.getName(), part, breaks));
            type.getFields().forEach(part -> note(name + "." + part.getName(), part, breaks));
        }
        return breaks;
    }

    private static void note(String where, JApiCompatibility part, List<String> breaks) {
        if (part instanceof JApiHasAccessModifier member
                && member.getAccessModifier()
                        .getOldModifier()
                        .filter(HIDDEN::contains)
                        .isPresent()) {
            return;
        }
        part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(where + ": " + change.getType()));
    }

    private Path compiled(String name, String declaration) throws IOException {
        Path source = Files.createDirectory(folder.resolve(name)).resolve("Rule.java");
        Files.writeString(source, "public " + declaration);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "--release", "17", source.toString()))
                .isZero();
        return jar(
                folder.resolve(name + ".jar"),
                Map.of("Rule.class", Files.readAllBytes(source.resolveSibling("Rule.class"))));
    }

    private static Path jar(Path file, Map<String, byte[]> classes) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }
}
