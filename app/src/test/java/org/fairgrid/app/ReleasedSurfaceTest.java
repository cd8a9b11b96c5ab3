package org.fairgrid.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * Whatever has been public stays, so that programs and scripts keep working. Something new must be put on the list,
 * with {@code -Dfairgrid.extendSurface}, which adds and never removes.
 */
class ReleasedSurfaceTest {
    private static final Path LIST = Path.of("src/test/resources/released/surface.txt");

    @Test
    void everyClassMemberAndOptionOnTheListIsThereAndNoOther() throws IOException {
        SortedSet<String> offered = new TreeSet<>();
        ArchitectureTest.PRODUCT.stream().filter(ReleasedSurfaceTest::isOffered).forEach(type -> add(type, offered));
        Main.commandLine().getSubcommands().values().forEach(command -> add(command, offered));

        SortedSet<String> listed = new TreeSet<>(Files.readAllLines(LIST));
        if (Boolean.getBoolean("fairgrid.extendSurface") && listed.addAll(offered)) {
            Files.writeString(LIST, String.join("\n", listed) + "\n");
        }
        assertThat(without(listed, offered)).as("released, and now gone").isEmpty();
        assertThat(without(offered, listed))
                .as("public, and not on the list: hide it, or promise it for good")
                .isEmpty();
    }

    /** Otherwise an internal class would be promised through the back door. */
    @Test
    void noOfferedSignatureNamesAnInternalType() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : ArchitectureTest.PRODUCT) {
            if (isOffered(type)) {
                SortedSet<String> signatures = new TreeSet<>();
                add(type, signatures);
                type.getSuperclass().ifPresent(parent -> signatures.add(name(type) + " extends " + name(parent)));
                type.getInterfaces().forEach(parent -> signatures.add(name(type) + " implements " + name(parent)));
                signatures.stream().filter(line -> line.contains(".internal.")).forEach(leaks::add);
            }
        }
        assertThat(leaks).isEmpty();
    }

    private static List<String> without(Set<String> these, Set<String> those) {
        return these.stream().filter(entry -> !those.contains(entry)).toList();
    }

    private static void add(CommandLine command, Set<String> offered) {
        for (String option : command.getCommandSpec().optionsMap().keySet()) {
            offered.add("fairgrid " + command.getCommandName() + " " + option);
        }
    }

    private static void add(JavaClass type, Set<String> offered) {
        offered.add(name(type));
        for (JavaMember member : type.getMembers()) {
            if (isVisible(member) && !isImplied(member)) {
                offered.add(name(type) + " " + signature(member));
            }
        }
    }

    static boolean isOffered(JavaClass type) {
        return isVisible(type)
                && !type.getName().contains(".internal.")
                && type.getEnclosingClass().map(ReleasedSurfaceTest::isOffered).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        Set<JavaModifier> modifiers = element.getModifiers();
        return (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED))
                && !modifiers.contains(JavaModifier.SYNTHETIC);
    }

    /** Every object, or every enum, has these. */
    private static boolean isImplied(JavaMember member) {
        return List.of("equals", "hashCode", "toString").contains(member.getName())
                || (member.getOwner().isEnum() && List.of("values", "valueOf").contains(member.getName()));
    }

    private static String signature(JavaMember member) {
        String prefix = member.getModifiers().contains(JavaModifier.STATIC) ? "static " : "";
        if (member instanceof JavaCodeUnit code) {
            return prefix
                    + code.getName()
                    + code.getParameterTypes().stream()
                            .map(ReleasedSurfaceTest::name)
                            .collect(joining(", ", "(", ") "))
                    + name(code.getReturnType());
        }
        return prefix + member.getName() + " " + name(((JavaField) member).getType());
    }

    private static String name(JavaType type) {
        return type.getName().replaceAll("\\b(org\\.fairgrid|java\\.lang|java\\.util)\\.", "");
    }
}
