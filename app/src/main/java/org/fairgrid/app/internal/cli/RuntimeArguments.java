package org.fairgrid.app.internal.cli;

import java.util.List;
import org.fairgrid.agents.GameRuntime;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option of every command that plays games. Each command gives its own default. */
final class RuntimeArguments {
    @Option(
            names = "--runtime",
            paramLabel = "NAME",
            converter = ByName.class,
            description = "What runs the agents: ${COMPLETION-CANDIDATES}. The results are the same."
                    + " Default: ${DEFAULT-VALUE}.")
    GameRuntime chosen;

    RuntimeArguments(GameRuntime usual) {
        chosen = usual;
    }

    /** Picocli's own refusal would list each name twice, in both cases. */
    static final class ByName implements ITypeConverter<GameRuntime> {
        @Override
        public GameRuntime convert(String name) {
            List<GameRuntime> all = List.of(GameRuntime.values());
            return all.stream()
                    .filter(runtime -> runtime.toString().equals(name))
                    .findFirst()
                    .orElseThrow(
                            () -> new TypeConversionException("expected one of " + all + "; found '" + name + "'"));
        }
    }
}
