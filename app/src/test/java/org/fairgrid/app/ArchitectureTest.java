package org.fairgrid.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    /** Each may use those before it. */
    private static final List<String> MODULES =
            List.of("solver", "grid", "market", "scenarios", "agents", "analysis", "app");

    private static final String PLATFORM = "org.fairgrid.agents.platform";
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.fairgrid");

    /** The packages of the modules from the first up to, but not including, the second. */
    private static String[] between(String first, String end) {
        return packages(MODULES.subList(MODULES.indexOf(first), MODULES.indexOf(end)));
    }

    private static String[] packages(List<String> modules) {
        return modules.stream().map(module -> "org.fairgrid." + module + "..").toArray(String[]::new);
    }

    private static void forbid(String[] users, String... used) {
        noClasses()
                .that()
                .resideInAnyPackage(users)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(PRODUCT);
    }

    @Test
    void dataFlowsOneWay() {
        classes().should().resideInAnyPackage(packages(MODULES)).check(PRODUCT);
        for (int i = 1; i < MODULES.size(); i++) {
            forbid(packages(MODULES.subList(0, i)), packages(MODULES.subList(i, MODULES.size())));
        }
    }

    @Test
    void jadeIsImportedInOnePackageThatOnlyTheAgentsUse() {
        noClasses()
                .that()
                .resideOutsideOfPackage(PLATFORM)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jade..")
                .check(PRODUCT);
        forbid(packages(List.of("analysis", "app")), PLATFORM);
    }

    @Test
    void theMathematicsKnowsNoFiles() {
        forbid(between("solver", "scenarios"), "com.fasterxml..", "org.snakeyaml..", "java.nio.file..");
    }

    @Test
    void chartsAndTheTerminalStayAtTheTop() {
        forbid(between("solver", "analysis"), "org.jfree..", "java.awt..");
        forbid(between("solver", "app"), "picocli..", "ch.qos.logback..");
    }

    @Test
    void onlyThePlatformAndTheCommandLineReadAClockAndNobodyDrawsUnseededNumbers() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        PLATFORM,
                        "org.fairgrid.agents.internal.runtime",
                        "org.fairgrid.agents.internal.process",
                        "org.fairgrid.app..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
        noClasses()
                .should()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .check(PRODUCT);
    }

    @Test
    void messagesAreNeverSerializedObjects() {
        noClasses()
                .should()
                .callMethod("jade.lang.acl.ACLMessage", "setContentObject", "java.io.Serializable")
                .orShould()
                .callMethod("jade.lang.acl.ACLMessage", "getContentObject")
                .check(PRODUCT);
    }
}
