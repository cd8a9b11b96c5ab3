package org.fairgrid.scenarios.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;

/** A line of a file, or with line 0 a whole file or a command-line argument. */
public record Place(String source, int line) {
    /** Names, keys and words can be the user's own text. Longer ones are cut, so that they do not bury the message. */
    private static final int LONGEST = 300;

    private static final Pattern LONG_WORD = Pattern.compile("(?<!\\S)(\\S{" + LONGEST + "})\\S++");

    public Problem problem(String key, String message) {
        return new Problem(cut(source), line, Words.shortened(key, LONGEST), cut(message));
    }

    private static String cut(String text) {
        return LONG_WORD.matcher(text).replaceAll("$1...");
    }

    public InvalidInputException refusal(String key, String message) {
        return new InvalidInputException(List.of(problem(key, message)));
    }

    public InvalidInputException refusal(String message) {
        return refusal("", message);
    }
}
