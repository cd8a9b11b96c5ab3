package org.fairgrid.scenarios.internal.matlab;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairgrid.scenarios.internal.matlab.MatlabLexer.Kind;
import org.fairgrid.scenarios.internal.matlab.MatlabLexer.Token;

/** Passes over a statement or a whole block without running it, and finds the variables that it could change. */
final class MatlabSkipper {
    private static final Set<String> BLOCKS = Set.of("if", "for", "parfor", "while", "switch", "try");
    private static final Set<String> BLOCK_ENDS =
            Set.of("end", "endif", "endfor", "endparfor", "endwhile", "endswitch", "end_try_catch");

    /** Words that an expression follows. */
    private static final Set<String> HEADS = Set.of("if", "elseif", "for", "parfor", "while", "switch", "case");

    private static final Set<String> ALONE = Set.of("else", "otherwise", "try", "catch", "break", "continue");
    private static final Set<String> PRINTING = Set.of("disp", "display", "fprintf", "printf", "warning", "clc");

    /** These can change any variable, or whether the statements after them are run. */
    private static final Set<String> UNBOUNDED =
            Set.of("eval", "evalc", "evalin", "assignin", "feval", "return", "function");

    private final MatlabLexer tokens;
    private final Set<String> changed = new LinkedHashSet<>();
    private int blocks;

    private MatlabSkipper(MatlabLexer tokens) {
        this.tokens = tokens;
    }

    /** Empty if there is no telling what the statement changes, as with a call of a script or an open bracket. */
    static Optional<Set<String>> skip(MatlabLexer tokens) {
        MatlabSkipper skipper = new MatlabSkipper(tokens);
        do {
            if (!skipper.statement()) {
                return Optional.empty();
            }
        } while (skipper.blocks > 0);
        return Optional.of(skipper.changed);
    }

    /** 1 for a word that opens a block, -1 for one that ends it, and otherwise 0. */
    static int blocksOpened(String word) {
        return BLOCKS.contains(word) ? 1 : BLOCK_ENDS.contains(word) ? -1 : 0;
    }

    private boolean statement() {
        tokens.skipSeparators();
        String word = tokens.peek().kind() == Kind.NAME ? tokens.peek().text() : "";
        blocks += blocksOpened(word);
        boolean head = HEADS.contains(word);
        if (head || ALONE.contains(word) || BLOCK_ENDS.contains(word)) {
            tokens.next();
            return blocks >= (BLOCK_ENDS.contains(word) ? 0 : 1) && (!head || clause(true));
        }
        return clause(PRINTING.contains(word));
    }

    /** Reads to a separator, or to the next statement where that follows a block's head without one. */
    private boolean clause(boolean harmless) {
        if (tokens.atSeparator()) {
            return false;
        }
        List<String> targets = new ArrayList<>();
        boolean several = tokens.peek().is("[");
        boolean assigns = false;
        boolean afterValue = false;
        int depth = 0;
        while (depth > 0 || !(tokens.atSeparator() || (afterValue && blocks > 0 && startsStatement()))) {
            Token token = tokens.next();
            boolean name = token.kind() == Kind.NAME;
            depth += token.nesting();
            if (token.kind() == Kind.FILE_END || depth < 0 || (name && UNBOUNDED.contains(token.text()))) {
                return false;
            }
            if (name && depth == 0 && blocksOpened(token.text()) != 0) {
                return false;
            }
            if (token.is("=")) {
                if (assigns || depth > 0) {
                    return false;
                }
                assigns = true;
                changed.addAll(targets);
            } else if (name && !assigns && (several ? depth == 1 : targets.isEmpty())) {
                targets.add(token.text());
            }
            if (targets.size() + changed.size() > MatlabVariables.MOST) {
                return false;
            }
            afterValue = token.kind() != Kind.SYMBOL || token.nesting() < 0 || token.is("'");
        }
        return assigns || harmless;
    }

    private boolean startsStatement() {
        return tokens.peek().kind() == Kind.NAME || tokens.peek().is("[");
    }
}
