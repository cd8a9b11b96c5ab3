package org.fairgrid.scenarios.internal.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.matlab.MatlabLexer.Kind;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Runs the subset of MATLAB that case files are written in. Any other statement is skipped, and the variables that it
 * could change become unknown. If there is no telling what it changes, the case is refused.
 */
public final class MatlabScript {
    /** The tables that a version 1 file returns, in order. A file with only five outputs leaves out {@code areas}. */
    private static final List<String> TABLES = List.of("baseMVA", "bus", "gen", "branch", "areas", "gencost");

    /** Defining all of MATPOWER's names, or giving up a statement, takes about as long as computing this many numbers. */
    private static final int COST_IN_ELEMENTS = 1000;

    private final MatlabLexer tokens;
    private final MatlabVariables variables = new MatlabVariables();
    private final MatlabExpressions expressions;
    private List<String> outputs = List.of("mpc");

    /** The {@code if} blocks of which a branch is being run. */
    private int openBlocks;

    /** The elements that the statement being run replaces, while its value is computed. */
    private @Nullable Target target;

    private record Target(Matrix matrix, MatlabExpressions.Subscripts part) {}

    private MatlabScript(TextFile file) {
        tokens = new MatlabLexer(file);
        expressions = new MatlabExpressions(tokens, variables);
    }

    public static MatlabScript run(TextFile file) {
        MatlabScript script = new MatlabScript(file);
        try {
            script.statements();
        } catch (Matrix.TooLarge e) {
            throw script.refusal(e);
        }
        return script;
    }

    /** A numeric field of the case that the file returns. Throws {@link InvalidInputException} if it is unknown. */
    public Optional<Matrix> field(String name) {
        return variables.numbers(variable(name));
    }

    public boolean has(String field) {
        return variables.holdsAnything(variable(field));
    }

    /** Empty if the file does not say. Only version 1 returns its tables one by one. */
    public Optional<String> version() {
        return outputs.size() == 1 ? variables.text(variable("version")) : Optional.of("1");
    }

    private String variable(String field) {
        if (outputs.size() == 1) {
            return outputs.get(0) + "." + field;
        }
        int position = field.equals("gencost") && outputs.size() == 5 ? 4 : TABLES.indexOf(field);
        boolean renamed = !outputs.contains(field) && position >= 0 && position < outputs.size();
        return renamed && !TABLES.contains(outputs.get(position)) ? outputs.get(position) : field;
    }

    private void statements() {
        tokens.skipSeparators();
        if (tokens.accept("function")) {
            header();
        }
        tokens.skipSeparators();
        while (tokens.peek().kind() != Kind.FILE_END && !tokens.peek().is("return")) {
            MatlabLexer.Mark start = tokens.mark();
            try {
                // A branch's first statement may follow its condition without a separator.
                boolean opens = tokens.peek().is("if");
                statement();
                if (!opens && !tokens.atSeparator()) {
                    throw tokens.unexpected("the end of the statement");
                }
            } catch (Matrix.Unsupported e) {
                giveUp(start, refusal(e));
            } catch (InvalidInputException e) {
                giveUp(start, e);
            }
            target = null;
            tokens.skipSeparators();
        }
        if (openBlocks > 0 && !tokens.peek().is("return")) {
            throw tokens.unexpected("'end' to close the if");
        }
    }

    private InvalidInputException refusal(RuntimeException cause) {
        return tokens.refusal(tokens.peek().line(), String.valueOf(cause.getMessage()));
    }

    private void giveUp(MatlabLexer.Mark start, InvalidInputException refusal) {
        tokens.reset(start);
        expressions.recover();
        expressions.count(COST_IN_ELEMENTS);
        Set<String> changed = MatlabSkipper.skip(tokens).orElseThrow(() -> refusal);
        if (outputs.size() == 1 && changed.contains(outputs.get(0))) {
            throw refusal;
        }
        Problem cause = refusal.problems().get(0);
        if (target == null) {
            changed.forEach(name -> variables.setUnknown(name, cause));
        } else {
            expressions.count(target.matrix().elements());
            target.matrix().setUnknown(target.part().rows(), target.part().columns(), cause);
        }
    }

    private void header() {
        outputs = tokens.peek().is("[") ? names() : List.of(tokens.name());
        tokens.expect("=");
        while (!tokens.peek().is("\n")
                && !tokens.peek().is(";")
                && tokens.peek().kind() != Kind.FILE_END) {
            tokens.next();
        }
    }

    private void statement() {
        if (tokens.peek().is("[")) {
            columnNames();
        } else if (tokens.accept("define_constants")) {
            expressions.count(COST_IN_ELEMENTS);
            ColumnNames.all().forEach((name, index) -> variables.set(name, Matrix.of(index)));
        } else if (tokens.accept("if")) {
            chooseBranch();
        } else if (openBlocks > 0 && endsBranch()) {
            while (!tokens.next().text().startsWith("end")) {
                skipBranch();
            }
            openBlocks--;
        } else if (tokens.accept("end") || tokens.accept("endfunction")) {
            tokens.skipSeparators();
            if (tokens.peek().kind() != Kind.FILE_END) {
                throw tokens.unexpected("nothing after the end of the function");
            }
        } else if (tokens.peek().kind() == Kind.NAME) {
            assignment();
        } else {
            throw tokens.unexpected("a MATPOWER statement, such as mpc.bus = [...]");
        }
    }

    /** Stops at the start of the branch to run, or after the block if there is none. */
    private void chooseBranch() {
        String word = "if";
        while (word.endsWith("if") && !word.equals("endif") && !holds(expressions.expression())) {
            skipBranch();
            word = tokens.next().text();
        }
        openBlocks += word.startsWith("end") ? 0 : 1;
    }

    private boolean holds(Matrix condition) {
        return expressions.made(condition).elements() > 0 && condition.stream().allMatch(value -> value != 0);
    }

    /** Inside brackets, {@code end} is a subscript. */
    private void skipBranch() {
        int brackets = 0;
        int blocks = 0;
        while (brackets > 0 || blocks > 0 || !endsBranch()) {
            if (tokens.peek().kind() == Kind.FILE_END) {
                throw tokens.unexpected("'end' to close the if");
            }
            MatlabLexer.Token token = tokens.next();
            brackets += token.nesting();
            if (token.kind() == Kind.NAME && brackets == 0) {
                blocks += MatlabSkipper.blocksOpened(token.text());
            }
        }
    }

    private boolean endsBranch() {
        return Stream.of("elseif", "else", "end", "endif").anyMatch(tokens.peek()::is);
    }

    private void assignment() {
        int line = tokens.peek().line();
        String name = tokens.name();
        Optional<Matrix> old = tokens.peek().is("(") ? variables.numbers(name) : Optional.empty();
        if (old.isPresent()) {
            assignPart(name, old.get());
        } else if (!tokens.accept("=")) {
            throw tokens.refusal(
                    line,
                    "the statement that starts with " + Words.quote(name)
                            + " is not supported; a case may hold only assignments, arithmetic, if blocks and MATPOWER's column names");
        } else if (tokens.peek().kind() == Kind.STRING) {
            String quoted = tokens.next().text();
            variables.setText(name, quoted.substring(1, quoted.length() - 1));
        } else {
            variables.set(name, expressions.made(expressions.expression().detached()));
        }
    }

    private void assignPart(String name, Matrix old) {
        MatlabExpressions.Subscripts part = expressions.subscripts(old);
        tokens.expect("=");
        boolean bracketed = tokens.peek().is("[");
        // An empty text deletes, as [] does, and so moves other elements too.
        target = tokens.peek().kind() == Kind.STRING ? null : new Target(old, part);
        Matrix value = expressions.expression();
        target = null;
        if (bracketed && value.elements() == 0 && part.columns().length == old.columns()) {
            variables.set(name, expressions.made(old.withoutRows(part.rows())));
        } else {
            expressions.count((long) part.rows().length * part.columns().length);
            old.set(part.rows(), part.columns(), value);
        }
    }

    private void columnNames() {
        int line = tokens.peek().line();
        List<String> names = names();
        tokens.expect("=");
        String function = tokens.name();
        List<Integer> indices = List.copyOf(ColumnNames.of(function).values());
        if (names.size() > indices.size()) {
            throw tokens.refusal(
                    line,
                    Words.quote(function) + " does not give " + names.size()
                            + " values; only idx_bus, idx_brch, idx_gen and idx_cost give several");
        }
        if (tokens.accept("(")) {
            tokens.expect(")");
        }
        for (int i = 0; i < names.size(); i++) {
            variables.set(names.get(i), Matrix.of(indices.get(i)));
        }
    }

    private List<String> names() {
        tokens.expect("[");
        List<String> names = new ArrayList<>();
        while (!tokens.accept("]")) {
            names.add(tokens.accept("~") ? "~" : tokens.name());
            tokens.accept(",");
            if (names.size() > MatlabVariables.MOST) {
                throw tokens.unexpected("']' after the names");
            }
        }
        return names;
    }
}
