package org.fairgrid.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.Study;
import org.fairgrid.analysis.StudyFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ClusterStudyIT {
    private static final int RUNS = 60;

    @TempDir
    Path folder;

    /** Spark's class path has no test class, so this reaches the workers only as a plug-in. */
    public static final class Steady implements Behaviour {}

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aStudyThatLosesAWorkerGivesTheSameTablesAsALocalOne() throws Exception {
        Files.copy(
                Path.of(System.getProperty("fairgrid.root"), "analysis/src/test/resources/small.yaml"),
                folder.resolve("small.yaml"));
        String study = Files.writeString(folder.resolve("study.yaml"), """
                scenario: small.yaml
                arms: {fixed: {market.scheme: fixed}, shapley: {}, short: {game.maxRounds: 1}}
                set: {followers.mill.behaviour: {type: java, class: org.fairgrid.cluster.ClusterStudyIT$Steady}}
                noise: {load: {sd: 0.1}, solar: {sd: 0.3}}
                seeds: 20
                """).toString();
        Path plugin = Path.of(
                Steady.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Path local = folder.resolve("local");
        Path remote = folder.resolve("remote");
        try (StudyFolder here = StudyFolder.at(
                local,
                Study.load(study, false, Extensions.none(), List.of(plugin)),
                new StudyFolder.Options(null, false, true, line -> {}, () -> 0))) {
            here.play(2);
            here.finish();
        }

        try (LoopbackCluster cluster = new LoopbackCluster(folder.resolve("spark"))) {
            Process doomed = cluster.worker("doomed");
            cluster.worker("survivor");
            Process driver = cluster.submit(
                    "driver", study, "--out", remote.toString(), "--hdf5", "--plugin", plugin.toString());
            while (cluster.tasks("doomed", "Finished") < 2) {
                assertThat(driver.waitFor(50, TimeUnit.MILLISECONDS))
                        .as(cluster.log("driver"))
                        .isFalse();
            }
            LoopbackCluster.kill(doomed);
            assertThat(cluster.tasks("doomed", "Finished") + cluster.tasks("survivor", "Finished"))
                    .isLessThan(RUNS);

            assertThat(driver.waitFor()).as(cluster.log("driver")).isZero();
            assertThat(cluster.log("driver")).contains("Lost executor");
            assertThat(cluster.tasks("survivor", "Finished")).isPositive();
        }
        assertThat(Files.readAllLines(remote.resolve("runs.csv"))).hasSize(RUNS + 1);
        for (String file : List.of("runs.csv", "summary.csv", "report.html", "carbon-flows.h5")) {
            assertThat(remote.resolve(file)).hasSameBinaryContentAs(local.resolve(file));
        }
    }
}
