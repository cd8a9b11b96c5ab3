package org.fairgrid.app.internal.cli;

import java.io.PrintWriter;
import org.fairgrid.analysis.Study;
import org.fairgrid.app.classroom.Lesson;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.BuiltIns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "list", description = "Lists what is built in.")
public final class ListCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        out.println("Scenarios (fairgrid run NAME)");
        BuiltIns.scenarios().forEach((name, description) -> out.printf("  %-16s %s%n", name, description));
        out.println();
        if (!Study.builtIn().isEmpty()) {
            out.println("Studies (fairgrid study NAME)");
            Study.builtIn().forEach((name, description) -> out.printf("  %-16s %s%n", name, description));
            out.println();
        }
        out.println("Pricing schemes (--set market.scheme=NAME)");
        out.println("  " + String.join(", ", Mechanisms.names()));
        out.println();
        out.println("Behaviours (--set followers.NAME.behaviour=TYPE; docs/behaviours.md has the parameters)");
        BuiltIns.behaviours().forEach((name, description) -> out.printf("  %-22s %s%n", name, description));
        out.println();
        out.println("Lessons (fairgrid serve)");
        Lesson.all().forEach(lesson -> out.printf("  %-16s %s%n", lesson.id(), lesson.title()));
    }
}
