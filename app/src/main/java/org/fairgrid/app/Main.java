package org.fairgrid.app;

import java.io.IOException;
import java.io.PrintWriter;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.RemoteFailureException;
import org.fairgrid.agents.internal.process.Shutdown;
import org.fairgrid.analysis.Text;
import org.fairgrid.app.internal.cli.AuditCommand;
import org.fairgrid.app.internal.cli.ExitCode;
import org.fairgrid.app.internal.cli.InitCommand;
import org.fairgrid.app.internal.cli.JoinCommand;
import org.fairgrid.app.internal.cli.LeadCommand;
import org.fairgrid.app.internal.cli.ListCommand;
import org.fairgrid.app.internal.cli.MarginCommand;
import org.fairgrid.app.internal.cli.OpfCommand;
import org.fairgrid.app.internal.cli.PowerFlowCommand;
import org.fairgrid.app.internal.cli.RollCommand;
import org.fairgrid.app.internal.cli.RunCommand;
import org.fairgrid.app.internal.cli.ServeCommand;
import org.fairgrid.app.internal.cli.StudyCommand;
import org.fairgrid.app.internal.cli.ValidateCommand;
import org.fairgrid.app.internal.cli.Version;
import org.fairgrid.scenarios.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code fairgrid} command. */
@Command(
        name = "fairgrid",
        description = "Plays Stackelberg games over carbon prices on a power network.",
        subcommands = {
            RunCommand.class,
            JoinCommand.class,
            StudyCommand.class,
            AuditCommand.class,
            LeadCommand.class,
            RollCommand.class,
            MarginCommand.class,
            ValidateCommand.class,
            InitCommand.class,
            PowerFlowCommand.class,
            OpfCommand.class,
            ServeCommand.class,
            ListCommand.class
        },
        synopsisSubcommandLabel = "COMMAND",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        sortSynopsis = false,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            ExitCode.DONE + ":Done",
            ExitCode.BAD_INPUT + ":Bad input; nothing is written",
            ExitCode.NO_EQUILIBRIUM + ":The game ended without an approved equilibrium; results are written",
            ExitCode.FAULT + ":An agent failed, a file could not be written, or FairGrid has a fault"
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(execute(commandLine(), args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, args) -> misuse(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, command.getErr()));
    }

    static int execute(CommandLine command, String... args) {
        try {
            return command.execute(args);
        } catch (OutOfMemoryError e) {
            return failure(e, command.getErr());
        }
    }

    private static int misuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        err.println(Text.printable(String.valueOf(e.getMessage())));
        UnmatchedArgumentException.printSuggestions(e, err);
        command.usage(err);
        return ExitCode.BAD_INPUT;
    }

    static int failure(Throwable e, PrintWriter err) {
        if (Shutdown.hasBegun()) {
            return ExitCode.FAULT;
        }
        if (e instanceof InvalidInputException invalid) {
            invalid.problems().forEach(problem -> err.println(Text.printable(problem.toString())));
            return ExitCode.BAD_INPUT;
        }
        if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
            err.println("fairgrid: out of memory; allow Java more, for example with JAVA_OPTS=-Xmx8g");
        } else if (e instanceof AgentFailureException || e instanceof RemoteFailureException) {
            err.println("fairgrid: " + Text.printable(String.valueOf(e.getMessage())));
        } else if (e instanceof IOException) {
            err.println("fairgrid: cannot write the results: " + Text.printable(String.valueOf(e.getMessage())));
        } else {
            err.println("fairgrid: this is a fault of FairGrid, not of the input");
            e.printStackTrace(err);
        }
        err.flush();
        return ExitCode.FAULT;
    }
}
