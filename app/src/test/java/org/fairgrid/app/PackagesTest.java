package org.fairgrid.app;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The rules for packages in docs/architecture.md. */
class PackagesTest {
    private static final int MOST_CLASSES = 32;

    /** Without the classes that are generated from the report's templates. */
    private static final Map<String, List<JavaClass>> PACKAGES = ArchitectureTest.PRODUCT.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().matches("Jte.*|package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, TreeMap::new, Collectors.toList()));

    @Test
    void internalPackagesFormNoCycle() {
        slices().matching("org.fairgrid.(*).internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(ArchitectureTest.PRODUCT);
    }

    /** Offered classes can never move, so they do not count. */
    @Test
    void noPackageIsAHeap() {
        assertThat(PACKAGES)
                .allSatisfy((name, classes) -> assertThat(classes.stream()
                                .filter(type -> !ReleasedSurfaceTest.isOffered(type))
                                .count())
                        .as(name)
                        .isLessThanOrEqualTo(MOST_CLASSES));
    }

    @Test
    void everyPackageSaysItsJob() throws IOException {
        for (String name : PACKAGES.keySet()) {
            String module = name.split("\\.", -1)[2];
            Path info = Path.of(
                    System.getProperty("fairgrid.root"),
                    module,
                    "src/main/java",
                    name.replace('.', '/'),
                    "package-info.java");
            assertThat(info).exists();
            assertThat(Files.readString(info)).as(name).startsWith("/**").contains("@NullMarked");
        }
    }
}
