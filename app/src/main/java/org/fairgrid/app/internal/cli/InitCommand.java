package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.fairgrid.analysis.Text;
import org.fairgrid.scenarios.CaseFile;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Starter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Turns a case into a commented scenario that is ready to run.")
public final class InitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DIR", description = "Gets scenario.yaml and a copy of the case. No file is overwritten.")
    Path folder = Path.of("");

    @Option(names = "--case", paramLabel = "FILE", description = "A MATPOWER file, ieee33 (the default) or ieee69.")
    String caseName = "ieee33";

    @Option(names = "--followers", paramLabel = "N", description = "How many zones respond to prices. Default: 3.")
    int followers = 3;

    @Override
    public Integer call() throws IOException {
        Path scenario = folder.resolve("scenario.yaml");
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw refusal(folder, "this is a file; name a folder");
        }
        if (Files.exists(scenario)) {
            throw taken(scenario);
        }
        Starter starter = Starter.of(CaseFile.load(caseName), followers);
        Map<Path, byte[]> missing = new LinkedHashMap<>();
        for (Map.Entry<String, String> file : starter.files().entrySet()) {
            Path path = folder.resolve(file.getKey());
            byte[] bytes = file.getValue().getBytes(StandardCharsets.UTF_8);
            if (!Files.exists(path)) {
                missing.put(path, bytes);
            } else if (!isTheCase(path) && !Arrays.equals(bytes, Files.readAllBytes(path))) {
                throw taken(path);
            }
        }
        Files.createDirectories(folder.toAbsolutePath());
        for (Map.Entry<Path, byte[]> file : missing.entrySet()) {
            Files.write(file.getKey(), file.getValue(), StandardOpenOption.CREATE_NEW);
        }
        PrintWriter out = spec.commandLine().getOut();
        starter.notes().forEach(note -> out.println("note: " + Text.printable(note)));
        out.println();
        out.println("Wrote the scenario. Play it with: fairgrid run " + Text.printable(scenario.toString()));
        return starter.feasible() ? ExitCode.DONE : ExitCode.NO_EQUILIBRIUM;
    }

    private boolean isTheCase(Path path) throws IOException {
        return Files.exists(Path.of(caseName)) && Files.isSameFile(path, Path.of(caseName));
    }

    private static InvalidInputException taken(Path path) {
        return refusal(path, "this file exists and is left as it is; remove it, or name another folder");
    }

    private static InvalidInputException refusal(Path path, String message) {
        return InvalidInputException.ofOption(path.toString(), message);
    }
}
