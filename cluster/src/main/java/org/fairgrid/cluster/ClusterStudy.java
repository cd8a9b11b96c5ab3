package org.fairgrid.cluster;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.Study;
import org.fairgrid.analysis.StudyFolder;
import org.fairgrid.analysis.StudyJob;
import org.fairgrid.analysis.Text;
import org.fairgrid.scenarios.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code fairgrid study} as a Spark application. The driver keeps the journal and writes the results; each run is a job of
 * one task, which Spark plays again elsewhere if its worker is lost.
 */
@Command(
        name = "cluster/submit [SPARK_OPTION]... --",
        description = "Plays a study on Apache Spark.",
        sortOptions = false)
public final class ClusterStudy implements Callable<Integer> {
    @Parameters(paramLabel = "STUDY", description = "A YAML file, or a built-in name.")
    String name = "";

    @Option(names = "--out", paramLabel = "DIR", description = "The study's folder on this machine.")
    @Nullable
    Path out;

    @Option(names = "--threads", paramLabel = "N", description = "The runs handed to Spark at once. Default: 256.")
    int threads = 256;

    @Option(names = "--full", description = "As for 'fairgrid study'.")
    boolean full;

    @Option(names = "--retry-failed", description = "As for 'fairgrid study'.")
    boolean retryFailed;

    @Option(names = "--hdf5", description = "As for 'fairgrid study'.")
    boolean hdf5;

    @Option(names = "--runtime", paramLabel = "NAME", description = "As for 'fairgrid study'.")
    GameRuntime runtime = GameRuntime.DIRECT;

    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar, or a folder of classes; sent to the workers.")
    List<Path> plugins = new ArrayList<>();

    @Option(names = "--allow-programs", description = "Every worker needs the programs, in the same folder.")
    boolean allowPrograms;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private ClusterStudy() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(new CommandLine(new ClusterStudy())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (!(e instanceof InvalidInputException invalid)) {
                        throw e;
                    }
                    invalid.problems().forEach(problem -> command.getErr().println(Text.printable(problem.toString())));
                    return 2;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        if (threads < 1) {
            throw new InvalidInputException(List.of(
                    new InvalidInputException.Problem("--threads", 0, "", "expected 1 or more; found " + threads)));
        }
        URL[] jars = new URL[plugins.size()];
        for (int i = 0; i < jars.length; i++) {
            jars[i] = plugins.get(i).toUri().toURL();
        }
        ClassLoader classes = new URLClassLoader(jars, ClusterStudy.class.getClassLoader());
        Study study = Study.load(name, full, extensions(classes, allowPrograms), plugins);
        StudyFolder.Options options =
                new StudyFolder.Options(null, retryFailed, hdf5, System.out::println, System::nanoTime);
        Path path = out == null ? study.folderUnder(Path.of("runs")) : out;
        try (PluginJars sent = PluginJars.of(plugins, path);
                StudyFolder folder = StudyFolder.at(path, study, options)) {
            try (JavaSparkContext spark = new JavaSparkContext(configuration())) {
                spark.setLogLevel("WARN");
                sent.jars().forEach(jar -> spark.addJar(jar.toUri().toString()));
                folder.play(threads, job -> play(spark, job, allowPrograms, runtime));
            }
            return folder.finish() ? 0 : 3;
        }
    }

    private static String play(JavaSparkContext spark, StudyJob job, boolean programs, GameRuntime runtime) {
        return spark.parallelize(List.of(job), 1)
                .map(sent -> sent.play(
                        extensions(Thread.currentThread().getContextClassLoader(), programs),
                        runtime,
                        System::nanoTime))
                .collect()
                .get(0);
    }

    private static Extensions extensions(ClassLoader classes, boolean programs) {
        Extensions extensions = Extensions.none().withClasses(classes);
        return programs ? extensions.withPrograms() : extensions;
    }

    /** The driver listens beyond this machine only if its master is elsewhere, or if the user says so. */
    private static SparkConf configuration() {
        SparkConf conf = new SparkConf()
                .setAppName("FairGrid study")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (conf.get("spark.master", "local").matches("local(\\[.*)?|spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        return conf;
    }
}
