package org.fairgrid.analysis.internal.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.chart.Figure;

/**
 * What a report shows, ready for its template.
 *
 * @param tiles the headline numbers under the verdict
 * @param footer the template adds FairGrid's version to it
 */
public record Page(
        String title, String subtitle, Verdict verdict, List<Tile> tiles, List<Section> sections, String footer) {

    /**
     * The answer at the top of a report.
     *
     * @param tone good, caution or bad
     */
    public record Verdict(String tone, String headline, List<String> details) {
        public Verdict and(String sentence) {
            return new Verdict(
                    tone,
                    headline,
                    Stream.concat(details.stream(), Stream.of(sentence)).toList());
        }
    }

    public record Tile(String label, String value) {}

    /** Figures and tables under a title. The note says what holds for all of them, and may be empty. */
    public record Section(String title, String note, List<Figure> figures, List<Table> tables) {
        public Section(String title, List<Figure> figures, List<Table> tables) {
            this(title, "", figures, tables);
        }

        public Section noting(String text) {
            return new Section(title, text, figures, tables);
        }

        String anchor() {
            return title.toLowerCase(Locale.ROOT).replace(' ', '-');
        }
    }

    public record Table(String title, Figure.Size size, List<String> headings, List<List<String>> rows) {}

    /** The text of report.html: one file that needs no other. */
    public String html() {
        StringOutput html = new StringOutput();
        TemplateEngine.createPrecompiled(
                        null, ContentType.Html, Page.class.getClassLoader(), Page.class.getPackageName())
                .render("report.jte", this, html);
        return html.toString();
    }
}
