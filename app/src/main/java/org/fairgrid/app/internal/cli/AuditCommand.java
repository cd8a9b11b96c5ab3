package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fairgrid.analysis.Audit;
import org.fairgrid.analysis.AuditPlan;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.scenarios.ScenarioFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "audit", description = "Searches for the lies by which followers and cartels could game a scenario.")
public final class AuditCommand implements Callable<Integer> {
    @Option(
            names = "--cartel",
            paramLabel = "N",
            description = "The size of the largest cartel; 1 for none. Default: 2.")
    int cartel = 2;

    @Option(names = "--follower", paramLabel = "NAME", description = "Examines only this follower; may be repeated.")
    List<String> followers = new ArrayList<>();

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    ReportArguments report = new ReportArguments();

    @Override
    public Integer call() throws IOException {
        int atOnce = threads.count();
        ScenarioFile file = report.load();
        AuditPlan plan = new AuditPlan(file.scenario(), followers, cartel);
        return report.perform(file, ReportFolder.Use.AUDIT, (game, folder, terminal) -> {
            terminal.println("Auditing " + plan.outline() + ".");
            Audit audit = Audit.run(plan, game, atOnce, new GameCounter(terminal));
            terminal.println();
            audit.summary().forEach(terminal::println);
            folder.write(audit);
            return audit.isComplete();
        });
    }
}
