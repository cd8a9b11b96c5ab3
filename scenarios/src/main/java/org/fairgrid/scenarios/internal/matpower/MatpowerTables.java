package org.fairgrid.scenarios.internal.matpower;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.matlab.MatlabScript;
import org.fairgrid.scenarios.internal.matlab.Matrix;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.TextFile;

/**
 * A case's tables, with the columns of version 2. {@code gen} and {@code gencost} may be empty. They are read on
 * demand, so that a fault in one of them refuses only the commands that need it.
 */
record MatpowerTables(
        String source, double baseMva, Matrix bus, Matrix branch, Supplier<Matrix> gen, Supplier<Matrix> gencost) {
    /** The input columns of version 1. A solved case has its results right after them, where version 2 has more input. */
    static final int GEN_COLUMNS = 10;

    private static final int BRANCH_COLUMNS = 11;
    private static final int SOLVED_GEN_COLUMNS = 14;
    private static final Set<Integer> SOLVED_BRANCH_COLUMNS = Set.of(15, 17);
    private static final int VERSION_2_GEN_COLUMNS = 21;

    static MatpowerTables read(TextFile file, Consumer<String> notes) {
        MatlabScript script = MatlabScript.run(file);
        Matrix base = required(script, "baseMVA", 1, file).known();
        if (!base.isScalar() || !Range.POSITIVE.contains(base.scalar())) {
            throw file.line(0).refusal("mpc.baseMVA", "expected a number above 0");
        }
        if (script.has("dcline")) {
            notes.accept("The DC lines of " + file.source() + " are left out, as MATPOWER leaves them out by default.");
        }
        if (script.has("A") || script.has("N")) {
            notes.accept("The user-defined constraints and costs of " + file.source() + " are left out.");
        }
        Matrix bus = required(script, "bus", 13, file);
        Matrix branch = required(script, "branch", BRANCH_COLUMNS, file);
        if (branch.columns() > BRANCH_COLUMNS && isVersion1(script, SOLVED_BRANCH_COLUMNS.contains(branch.columns()))) {
            notes.accept(file.source() + " is a version 1 case, so the columns of its branches after the status are"
                    + " taken for results, not for angle limits.");
            branch = branch.firstColumns(BRANCH_COLUMNS);
        }
        return new MatpowerTables(
                file.source(), base.scalar(), bus, branch, () -> gen(script), () -> optional(script, "gencost"));
    }

    /**
     * MATPOWER takes a case that gives no version for version 1 if its generators have few columns. Many such files
     * have angle limits all the same, so here the table must also be exactly as wide as in a solved case of version 1.
     */
    private static boolean isVersion1(MatlabScript script, boolean looksSolved) {
        return script.version()
                .map("1"::equals)
                .orElseGet(() -> looksSolved && optional(script, "gen").columns() < VERSION_2_GEN_COLUMNS);
    }

    private static Matrix gen(MatlabScript script) {
        Matrix gen = optional(script, "gen");
        return isVersion1(script, gen.columns() == SOLVED_GEN_COLUMNS) ? gen.firstColumns(GEN_COLUMNS) : gen;
    }

    private static Matrix optional(MatlabScript script, String name) {
        return script.field(name).orElse(Matrix.empty());
    }

    MatpowerRow row(String name, Matrix table, int index, Consumer<Problem> problems) {
        return new MatpowerRow(source, name, table, index, problems);
    }

    private static Matrix required(MatlabScript script, String name, int columns, TextFile file) {
        Matrix table = script.field(name)
                .orElseThrow(() ->
                        file.line(0).refusal("mpc." + name, "missing; a MATPOWER case sets baseMVA, bus and branch"));
        requireColumns(file.source(), "mpc." + name, table, columns);
        return table;
    }

    static void requireColumns(String source, String name, Matrix table, int columns) {
        if (table.rows() > 0 && table.columns() < columns) {
            throw new Place(source, table.line(0))
                    .refusal(name, "expected at least " + columns + " columns; found " + table.columns());
        }
    }
}
