package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md from top to bottom, as a reader would.
 *
 * <ul>
 *   <li>A {@code sh} block is run, and a {@code yaml} block is saved under the name that the text last gave, or
 *       added to that file if the text says "to the end of" it.
 *   <li>A {@code text} block must be part of the last command's output; a line {@code ...} skips some of it.
 *   <li>Each row of a table of numbers must be a row in the last report.
 *   <li>The picture must be the figure that the text last named. {@code -Dregenerate} copies it into the manual.
 *   <li>A number in a sentence must be one that those checks have already confirmed.
 * </ul>
 */
class TutorialTest {
    private static final Path DOCS = Path.of(System.getProperty("fairgrid.root"), "docs");

    /** A fenced block with its language and content, or else a paragraph. */
    private static final Pattern PART = Pattern.compile("(?s)```(\\w+)\n(.*?)```|\\S.*?(?=\n\n|\\z)");

    private static final Pattern SHELL_WORD = Pattern.compile("'[^']*'|\\S+");
    private static final Pattern NUMBER = Pattern.compile("\\d+(?:[.,]\\d+)*%?");
    private static final Pattern NAMED_FILE = Pattern.compile("`([\\w./-]+\\.\\w+)`");

    private final Set<String> confirmed = new HashSet<>();
    private String output = "";
    private String results = "";
    private String namedFile = "";
    private boolean appends;

    @TempDir
    Path folder;

    @Test
    void everyCommandGivesWhatThePageSays() throws IOException {
        String page = Files.readString(DOCS.resolve("tutorial.md"));
        assertThat(page).contains("```sh", "```text", "```yaml", "--:|", "![");
        Matcher part = PART.matcher(page.substring(page.indexOf("## 1.")));
        while (part.find()) {
            if (part.group(1) != null) {
                followBlock(part.group(1), part.group(2));
            } else if (part.group().startsWith("![")) {
                checkPicture(part.group());
            } else if (part.group().contains("--:|")) {
                checkTable(part.group());
            } else {
                checkProse(part.group());
            }
        }
    }

    private void followBlock(String language, String content) throws IOException {
        switch (language) {
            case "sh" -> content.lines().forEach(this::run);
            case "yaml" ->
                Files.writeString(
                        folder.resolve(namedFile),
                        (appends ? Files.readString(folder.resolve(namedFile)) : "") + content);
            case "text" -> {
                assertThat(output).containsSubsequence(content.split("(?m)^\\.\\.\\.\n", -1));
                confirmed.addAll(matches(NUMBER, content));
            }
            default -> throw new AssertionError("nothing checks a block of " + language);
        }
    }

    private void run(String command) {
        List<String> words = matches(SHELL_WORD, command);
        assertThat(words).startsWith("./fairgrid");
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        int exitCode = Main.execute(
                Main.commandLine().setOut(out).setErr(out),
                words.stream().skip(1).map(this::argument).toArray(String[]::new));
        output = said.toString()
                .replace(folder + File.separator, "")
                .replace(File.separatorChar, '/')
                .replace(System.lineSeparator(), "\n");
        // The page uses validate to show what a mistake looks like.
        assertThat(exitCode).as(output).isEqualTo(words.contains("validate") ? 2 : 0);
        if (words.contains("--out")) {
            results = words.get(words.indexOf("--out") + 1);
        }
    }

    /** The test's folder stands in for the reader's working folder. */
    private String argument(String word) {
        return word.startsWith("runs/") || word.endsWith(".yaml")
                ? folder.resolve(word).toString()
                : word.replace("'", "");
    }

    private void checkPicture(String markdown) throws IOException {
        Path shown = DOCS.resolve(markdown.substring(markdown.lastIndexOf('(') + 1, markdown.lastIndexOf(')')));
        Path drawn = folder.resolve(results).resolve(namedFile);
        if (Boolean.getBoolean("regenerate")) {
            Files.copy(drawn, shown, StandardCopyOption.REPLACE_EXISTING);
        }
        assertThat(Files.readString(shown)).isEqualToNormalizingNewlines(Files.readString(drawn));
        confirmed.addAll(
                matches(NUMBER, String.join(" ", matches(Pattern.compile("<desc>.*"), Files.readString(drawn)))));
    }

    private void checkTable(String markdown) throws IOException {
        String report = Files.readString(folder.resolve(results).resolve("report.html"))
                .replaceAll("(?:<[^>]*>|\\s|\\h)+", " ")
                .replace("&lt;", "<");
        String cells = markdown.replaceAll("(?m)^[-:|]+$", "").replaceAll("[|\\s]+", " ");
        assertThat(report.contains(cells))
                .as("the report has the table%s", cells)
                .isTrue();
        confirmed.addAll(matches(NUMBER, cells));
    }

    private void checkProse(String paragraph) {
        appends = paragraph.contains("to the end of `");
        for (MatchResult file : NAMED_FILE.matcher(paragraph).results().toList()) {
            namedFile = file.group(1);
            if (namedFile.startsWith("runs/")) {
                assertThat(folder.resolve(namedFile)).exists();
            }
        }
        String sentences = paragraph.replaceAll("(?m)^(## )?\\d\\. |`[^`]*`", "");
        assertThat(matches(NUMBER, sentences)).as(paragraph).isSubsetOf(confirmed);
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }
}
