package org.fairgrid.analysis.internal.study;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.SvgFiles;
import org.fairgrid.analysis.internal.version.ProductVersion;

/** Writes the results of a finished study into its folder. */
public final class StudyFiles {
    private static final String RUNS = "runs.csv";
    private static final String SUMMARY = "summary.csv";
    private static final String TIMES = "times.csv";
    public static final String REPORT = "report.html";

    /** The files that every study writes. Others are added to the folder as they are made. */
    public static final List<String> NAMES = List.of(REPORT, RUNS, SUMMARY, TIMES, ProductVersion.FILE);

    private StudyFiles() {}

    /** Call this first, so that a fault in a figure cannot cost the tables. */
    public static void writeTables(StudyResults results, OutputFolder folder) throws IOException {
        StudyTables tables = new StudyTables(results);
        folder.write(RUNS, out -> tables.runs(new Csv(out)));
        folder.write(SUMMARY, out -> tables.summary(new Csv(out)));
        folder.write(TIMES, out -> tables.times(new Csv(out)));
        folder.write(ProductVersion.FILE, out -> out.write(results.study().version() + "\n"));
    }

    /**
     * Writes the carbon flows if they are asked for, or if every row has them. So a user who draws the report again
     * without the option does not lose the file.
     */
    public static void writeFlows(StudyResults results, OutputFolder folder, boolean asked) throws IOException {
        if (asked || hasAllFlows(results.rows())) {
            folder.adopt(StudyFlows.FILE);
            StudyFlows.write(results.rows(), folder.unfinished(StudyFlows.FILE));
            folder.finish(StudyFlows.FILE);
        }
    }

    private static boolean hasAllFlows(List<StudyRow> rows) {
        return rows.stream().anyMatch(row -> row.flows() != null)
                && rows.stream().allMatch(row -> row.failed() || row.flows() != null);
    }

    /**
     * Writes a built-in study's own files, each figure as an SVG file, and last the report. Returns the report's
     * verdict.
     */
    public static Page.Verdict writeReport(StudyResults results, OutputFolder folder) throws IOException {
        Map<String, OutputFolder.Content> more = new TreeMap<>(
                results.study().builtIn().map(builtIn -> builtIn.files(results)).orElse(Map.of()));
        Page page = StudyReport.page(results);
        more.putAll(SvgFiles.of(page));
        for (Map.Entry<String, OutputFolder.Content> file : more.entrySet()) {
            folder.adopt(file.getKey());
            folder.write(file.getKey(), file.getValue());
        }
        folder.write(REPORT, out -> out.write(page.html()));
        return page.verdict();
    }
}
