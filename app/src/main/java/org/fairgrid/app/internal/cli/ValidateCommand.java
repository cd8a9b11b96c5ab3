package org.fairgrid.app.internal.cli;

import java.io.PrintWriter;
import org.fairgrid.scenarios.ScenarioFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "validate", description = "Lists every problem in a scenario, without solving it.")
public final class ValidateCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ScenarioArguments scenario = new ScenarioArguments();

    @Mixin
    ExtensionArguments extensions = new ExtensionArguments();

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        ScenarioFile file = scenario.load();
        extensions.load().check(file.scenario());
        ScenarioArguments.describe(file).forEach(out::println);
        out.println("The scenario is valid.");
    }
}
