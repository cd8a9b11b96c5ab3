package org.fairgrid.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fairgrid.solver.EcosExport;

/** ECOS, through R's package ECOSolveR. */
final class Ecos {
    static final String ABSENT = "needs Rscript with ECOSolveR and Matrix";
    private static final Duration PATIENCE = Duration.ofHours(1);

    /** @param seconds with the set-up, which orders the matrix */
    record Answer(int exitFlag, double objective, int branchings, double seconds) {
        boolean isOptimal() {
            return exitFlag == 0;
        }

        /** Flag 10 means reduced accuracy, or that a search reached its limit after it had found a solution. */
        boolean hasSolution() {
            return isOptimal() || exitFlag == 10;
        }
    }

    private final Scratch scratch;
    private final Path script;

    private Ecos(Scratch scratch) throws IOException {
        this.scratch = scratch;
        script = scratch.next("ecos.R");
        try (InputStream text = Objects.requireNonNull(Ecos.class.getResourceAsStream("ecos.R"))) {
            Files.copy(text, script);
        }
    }

    static Optional<Ecos> find(Scratch scratch) throws IOException, InterruptedException {
        Scratch.Ended probe;
        try {
            probe = scratch.run(List.of("Rscript", "-e", "library(ECOSolveR); library(Matrix)"), Map.of(), PATIENCE);
        } catch (IOException noRscript) {
            return Optional.empty();
        }
        return probe.code() == 0 ? Optional.of(new Ecos(scratch)) : Optional.empty();
    }

    Answer solve(EcosExport program, int repeats) throws IOException, InterruptedException {
        return run(program, repeats, 0, 1);
    }

    /** A branching solves two cone programs. */
    Answer search(EcosExport program, double relativeGap, int programLimit) throws IOException, InterruptedException {
        return run(program, 1, relativeGap, Math.max(1, programLimit / 2));
    }

    private Answer run(EcosExport program, int repeats, double relativeGap, int branchings)
            throws IOException, InterruptedException {
        Path file = Files.writeString(scratch.next("program.txt"), program.text());
        Scratch.Ended ended = scratch.run(
                List.of("Rscript", script.toString(), file.toString(), "" + repeats, "" + relativeGap, "" + branchings),
                Map.of(),
                PATIENCE);
        if (ended.code() != 0) {
            throw new IOException("ECOS failed: " + ended.output());
        }
        double[] numbers = Arrays.stream(ended.lastLine().split(" "))
                .mapToDouble(word -> word.equals("NA") ? Double.NaN : Double.parseDouble(word))
                .toArray();
        return new Answer((int) numbers[0], numbers[1], (int) numbers[2], numbers[3]);
    }
}
