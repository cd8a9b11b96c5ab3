package org.fairgrid.analysis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fairgrid.analysis.internal.audit.AuditReport;
import org.fairgrid.analysis.internal.audit.AuditTables;
import org.fairgrid.analysis.internal.hub.HubTables;
import org.fairgrid.analysis.internal.leader.LeaderReport;
import org.fairgrid.analysis.internal.margin.MarginFiles;
import org.fairgrid.analysis.internal.margin.MarginReport;
import org.fairgrid.analysis.internal.output.GrowingFile;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.rolling.RollingPage;
import org.fairgrid.analysis.internal.rolling.RollingTables;
import org.fairgrid.analysis.internal.version.ProductVersion;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.market.Attribution;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;

/**
 * The folder of an audit, a leader's search, a rolling day or a margin. Open it before playing, so that a bad path is refused
 * before any time is spent.
 */
public final class ReportFolder implements Closeable {
    private static final String REPORT = "report.html";
    private static final String GAMES = "games.csv";
    private static final String BEST = "best.yaml";
    private static final String LOSS = "loss.csv";
    private static final String DEVICES = "devices.csv";
    private static final String CARRIERS = "carriers.csv";
    private static final String PERIODS = "periods.csv";
    private static final String FINDINGS = "audit.csv";
    private static final String PAYERS = "payers.csv";
    private static final String REPLAYS = "replays.csv";
    private static final String RUNS = "runs.csv";
    private static final String MARGIN = "margin.json";

    /** What the folder is for. */
    public enum Use {
        AUDIT,
        LEAD,
        ROLL,
        MARGIN
    }

    private final OutputFolder folder;
    private final GrowingFile log;

    /** Read on opening, since a checkout may be rebuilt while the games are played. */
    private final String version = ProductVersion.withBuild();

    private ReportFolder(OutputFolder folder) throws IOException {
        this.folder = folder;
        log = new GrowingFile(folder, RunFolder.LOG, true);
    }

    /**
     * Opens the given folder, replacing earlier results in it. Other files stay.
     *
     * @throws InvalidInputException if the folder cannot be written, is in use, or holds inputs that would be lost
     */
    public static ReportFolder at(Path path, ScenarioFile file, Use use) {
        List<String> outputs = switch (use) {
            case AUDIT -> List.of(REPORT, RunFolder.LOG, ProductVersion.FILE, FINDINGS, PAYERS, REPLAYS);
            case LEAD -> List.of(REPORT, RunFolder.LOG, ProductVersion.FILE, GAMES, BEST);
            case ROLL -> List.of(REPORT, RunFolder.LOG, ProductVersion.FILE, GAMES, LOSS, PERIODS, DEVICES, CARRIERS);
            case MARGIN -> List.of(REPORT, RunFolder.LOG, ProductVersion.FILE, RUNS, MARGIN);
        };
        try {
            return new ReportFolder(OutputFolder.claim(path, file.resolvedFiles(), outputs));
        } catch (IOException e) {
            throw RunFolder.refusal(path, e);
        }
    }

    /**
     * Opens a new folder inside the given one, named for its use, the scenario and the time.
     *
     * @throws InvalidInputException if no folder can be made there
     */
    public static ReportFolder under(Path parent, ScenarioFile file, Use use, LocalDateTime time) {
        return at(
                RunFolder.newFolder(
                        parent, Attribution.key(use) + "-" + file.scenario().name(), time),
                file,
                use);
    }

    public Path report() {
        return folder.path().resolve(REPORT);
    }

    /** Where the best scenario of a search is written, if there is one. */
    public Path best() {
        return folder.path().resolve(BEST);
    }

    /** Adds text to run.log, from any thread. */
    public void log(String text) {
        log.append(text);
    }

    public void write(Audit audit) throws IOException {
        AuditTables tables = new AuditTables(audit.search());
        folder.stage(FINDINGS, out -> tables.findings(new Csv(out)));
        folder.stage(PAYERS, out -> tables.payers(new Csv(out)));
        folder.stage(REPLAYS, out -> tables.replays(new Csv(out)));
        publishWith(AuditReport.html(audit.search()));
    }

    public void write(Leadership leadership) throws IOException {
        LeaderReport report = new LeaderReport(leadership.search());
        folder.stage(GAMES, out -> report.games(new Csv(out)));
        Optional<ScenarioFile> best = leadership.bestScenario();
        if (best.isPresent()) {
            folder.stage(
                    BEST,
                    out -> out.write(
                            Objects.requireNonNull(best.get().resolvedFiles().get("scenario.yaml"))));
        }
        publishWith(report.html());
    }

    public void write(RollingDay day) throws IOException {
        RollingTables tables = new RollingTables(day);
        folder.stage(GAMES, out -> tables.games(new Csv(out)));
        folder.stage(LOSS, out -> tables.loss(new Csv(out)));
        folder.stage(PERIODS, out -> tables.periods(new Csv(out)));
        HubTables hubs = tables.hubs().orElse(null);
        if (hubs != null) {
            folder.stage(DEVICES, out -> hubs.devices(new Csv(out)));
            folder.stage(CARRIERS, out -> hubs.carriers(new Csv(out)));
        }
        publishWith(new RollingPage(day).html());
    }

    public void write(Margin margin) throws IOException {
        folder.stage(RUNS, out -> MarginFiles.runs(margin.search(), new Csv(out)));
        folder.stage(MARGIN, out -> MarginFiles.json(margin.search(), out));
        publishWith(new MarginReport(margin.search()).html());
    }

    /**
     * Adds the report to the staged tables, and gives all files their names. If drawing the report failed before this,
     * the tables stay under their unfinished names.
     */
    private void publishWith(String html) throws IOException {
        folder.stage(ProductVersion.FILE, out -> out.write(version + "\n"));
        folder.stage(REPORT, out -> out.write(html));
        log.requireWhole();
        folder.publish();
    }

    @Override
    public void close() throws IOException {
        try (folder) {
            log.close();
        }
    }
}
