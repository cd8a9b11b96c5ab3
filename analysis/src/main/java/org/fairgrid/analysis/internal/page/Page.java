package org.fairgrid.analysis.internal.page;

import java.util.List;
import java.util.Locale;
import org.fairgrid.analysis.Summary;
import org.fairgrid.analysis.internal.chart.Figure;

/** What the report shows, ready for its template. */
public record Page(
        String title,
        String subtitle,
        Verdict verdict,
        List<Summary.Measure> measures,
        List<Section> sections,
        String footer) {
    /** The page of a run. */
    public Page(
            String title, String subtitle, Verdict verdict, List<Summary.Measure> measures, List<Section> sections) {
        this(
                title,
                subtitle,
                verdict,
                measures,
                sections,
                "Money is in the scenario's currency. Full-precision numbers are in result.json and the CSV tables of the "
                        + "run's folder; its scenario.yaml plays this game again.");
    }

    public record Section(String title, List<Figure> figures, List<Table> tables) {
        public String anchor() {
            return title.toLowerCase(Locale.ROOT).replace(' ', '-');
        }
    }

    public record Table(String title, Figure.Size size, List<String> headings, List<List<String>> rows) {}
}
