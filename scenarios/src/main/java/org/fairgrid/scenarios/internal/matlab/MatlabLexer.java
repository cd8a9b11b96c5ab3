package org.fairgrid.scenarios.internal.matlab;

import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;

/** Splits MATLAB source into tokens, dropping comments and continuations. */
final class MatlabLexer {
    enum Kind {
        NUMBER,
        NAME,
        STRING,
        SYMBOL,
        LINE_END,
        FILE_END
    }

    /** Inside brackets the blanks around a token matter: [1 -2] has two elements and [1 - 2] has one. */
    record Token(Kind kind, String text, int line, boolean blankBefore, boolean blankAfter) {
        boolean is(String word) {
            return kind != Kind.STRING && text.equals(word);
        }

        /** 1 for an opening bracket of any kind, -1 for a closing one, and otherwise 0. */
        int nesting() {
            return kind != Kind.SYMBOL ? 0 : "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
        }
    }

    /** A position in the text, to which the lexer can be reset. */
    record Mark(int at, int line, Token current) {}

    private final TextFile file;
    private final String text;
    private int at;
    private int line = 1;
    private Token current = new Token(Kind.LINE_END, "\n", 1, false, false);

    MatlabLexer(TextFile file) {
        this.file = file;
        this.text = file.text();
    }

    Token peek() {
        return current;
    }

    Token next() {
        Token token = current;
        current = scan();
        return token;
    }

    Mark mark() {
        return new Mark(at, line, current);
    }

    void reset(Mark mark) {
        at = mark.at();
        line = mark.line();
        current = mark.current();
    }

    boolean atSeparator() {
        return current.is(";") || current.is(",") || current.is("\n") || current.kind() == Kind.FILE_END;
    }

    void skipSeparators() {
        while (atSeparator() && current.kind() != Kind.FILE_END) {
            next();
        }
    }

    boolean accept(String word) {
        if (!current.is(word)) {
            return false;
        }
        next();
        return true;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw unexpected("'" + word + "'");
        }
    }

    String name() {
        if (current.kind() != Kind.NAME) {
            throw unexpected("a name");
        }
        return next().text();
    }

    InvalidInputException unexpected(String expected) {
        String found = switch (current.kind()) {
            case LINE_END -> "the end of the line";
            case FILE_END -> "the end of the file";
            default -> Words.quote(current.text());
        };
        return refusal(current.line(), "expected " + expected + "; found " + found);
    }

    InvalidInputException refusal(int atLine, String message) {
        return file.line(atLine).refusal(message);
    }

    private Token scan() {
        int before = at;
        skipBlanks();
        int start = at;
        int startLine = line;
        Kind kind = advance(start > before);
        return new Token(kind, text.substring(start, at), startLine, start > before, isBlank(charAt(at)));
    }

    private Kind advance(boolean afterBlank) {
        if (at == text.length()) {
            return Kind.FILE_END;
        }
        char c = text.charAt(at++);
        if (c == '\n') {
            line++;
            return Kind.LINE_END;
        }
        if (isDigit(c) || (c == '.' && isDigit(charAt(at)))) {
            return number(c);
        }
        if (Character.isLetter(c)) {
            while (isNamePart(charAt(at)) || (charAt(at) == '.' && Character.isLetter(charAt(at + 1)))) {
                at++;
            }
            return Kind.NAME;
        }
        boolean afterValue = current.kind() == Kind.NAME
                || current.kind() == Kind.NUMBER
                || current.is(")")
                || current.is("]")
                || current.is("}");
        if (c == '"' || (c == '\'' && (afterBlank || !afterValue))) {
            return string(c);
        }
        if ((c == '.' && "*/^'".indexOf(charAt(at)) >= 0)
                || ("=~!<>".indexOf(c) >= 0 && charAt(at) == '=')
                || ("&|".indexOf(c) >= 0 && charAt(at) == c)) {
            at++;
        }
        return Kind.SYMBOL;
    }

    private Kind number(char first) {
        skipDigits();
        if (first != '.' && charAt(at) == '.' && !text.startsWith("...", at) && "*/^".indexOf(charAt(at + 1)) < 0) {
            at++;
            skipDigits();
        }
        int sign = charAt(at + 1) == '-' || charAt(at + 1) == '+' ? 1 : 0;
        if ("eEdD".indexOf(charAt(at)) >= 0 && isDigit(charAt(at + 1 + sign))) {
            at += 1 + sign;
            skipDigits();
        }
        return Kind.NUMBER;
    }

    private Kind string(char quote) {
        while (charAt(at) != quote || charAt(at + 1) == quote) {
            if (charAt(at) == '\n') {
                throw refusal(line, "the text that starts with " + quote + " is not closed");
            }
            at += charAt(at) == quote ? 2 : 1;
        }
        at++;
        return Kind.STRING;
    }

    private void skipBlanks() {
        while (true) {
            char c = charAt(at);
            if (isBlank(c)) {
                at++;
            } else if (c == '%' || c == '#') {
                skipComment();
            } else if (c == '.' && text.startsWith("...", at)) {
                at = Math.min(lineEnd() + 1, text.length());
                line++;
            } else {
                return;
            }
        }
    }

    /** A block comment's marks stand alone on their lines, and block comments nest. Octave takes # for % in any mark. */
    private void skipComment() {
        int opened = line;
        int depth = charAt(at + 1) == '{' && blockMark() > 0 ? 1 : 0;
        at = lineEnd();
        while (depth > 0) {
            if (at == text.length()) {
                throw refusal(opened, "the block comment is not closed by a line with only %} or #}");
            }
            at++;
            line++;
            depth += blockMark();
            at = lineEnd();
        }
    }

    /** 1 if the line opens a block comment, -1 if it closes one, and otherwise 0. */
    private int blockMark() {
        String whole = text.substring(text.lastIndexOf('\n', at - 1) + 1, lineEnd());
        return switch (Words.withPlainBlanks(whole).strip()) {
            case "%{", "#{" -> 1;
            case "%}", "#}" -> -1;
            default -> 0;
        };
    }

    private int lineEnd() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private void skipDigits() {
        while (isDigit(charAt(at))) {
            at++;
        }
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : '\n';
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\u00A0' || c == '\f';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || c == '_';
    }
}
