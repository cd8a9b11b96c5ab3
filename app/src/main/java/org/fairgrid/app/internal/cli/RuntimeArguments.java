package org.fairgrid.app.internal.cli;

import org.fairgrid.agents.GameRuntime;
import picocli.CommandLine.Option;

/** The option of every command that plays games. Each command gives its own default. */
final class RuntimeArguments {
    @Option(
            names = "--runtime",
            paramLabel = "NAME",
            description = "What runs the agents: ${COMPLETION-CANDIDATES}. The results are the same."
                    + " Default: ${DEFAULT-VALUE}.")
    GameRuntime chosen;

    RuntimeArguments(GameRuntime usual) {
        chosen = usual;
    }
}
