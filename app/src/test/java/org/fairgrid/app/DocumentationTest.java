package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the README, the pages under docs and the citation in step with each other. */
class DocumentationTest {
    private static final Path ROOT = Path.of(System.getProperty("fairgrid.root"));
    private static final Path README = ROOT.resolve("README.md");

    /** The target of a link or picture, unless it has a scheme such as https. */
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\(([^):\\s]+)\\)");

    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    @Test
    void everyRelativeLinkLeadsToAFileAndItsHeading() throws IOException {
        List<Path> pages = new ArrayList<>(docs());
        pages.add(README);
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (String link : find(RELATIVE_LINK, page)) {
                if (!resolves(page, link)) {
                    broken.add(page.getFileName() + ": " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLinksToEveryPage() throws IOException {
        assertThat(find(RELATIVE_LINK, README))
                .containsAll(docs().stream()
                        .map(page -> "docs/" + page.getFileName())
                        .toList());
    }

    @Test
    void theCitationGivesTheProjectsVersion() throws IOException {
        String version = find(Pattern.compile("<version>(.*)</version>"), ROOT.resolve("pom.xml"))
                .get(0);
        assertThat(Files.readAllLines(ROOT.resolve("CITATION.cff"))).contains("version: " + version);
    }

    private static boolean resolves(Path page, String link) throws IOException {
        String[] fileAndAnchor = link.split("#", 2);
        Path target = fileAndAnchor[0].isEmpty() ? page : page.resolveSibling(fileAndAnchor[0]);
        return Files.exists(target)
                && (fileAndAnchor.length == 1
                        || find(HEADING, target).stream()
                                .map(DocumentationTest::anchor)
                                .anyMatch(fileAndAnchor[1]::equals));
    }

    /** A heading's anchor by GitHub's rule: lower case, no punctuation, and hyphens for spaces. */
    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
    }

    /** The first group of each match outside fenced code. */
    private static List<String> find(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file).replaceAll("(?s)```.*?```", ""))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<Path> docs() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }
}
