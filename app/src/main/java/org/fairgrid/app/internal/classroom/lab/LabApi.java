package org.fairgrid.app.internal.classroom.lab;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.game.ComparedGames;
import org.fairgrid.analysis.RunFolder;
import org.fairgrid.app.classroom.Lesson;
import org.fairgrid.app.internal.classroom.http.Json;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.app.internal.classroom.http.Requests;
import org.fairgrid.scenarios.BuiltIns;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/**
 * The lab's requests. The server keeps nothing between them: a run streams its rounds as they are played, the browser
 * paces them, and a download plays the same seed again. So a run that the user has paused does not count
 * against the limit on runs, and one that the user has pinned for comparison never expires.
 */
public final class LabApi {
    public static final int MAX_RUNS = 4;

    private final LabScenarios labScenarios;
    private final List<Lesson> lessons = Lesson.all();
    private final GameRuntime runtime;
    private final Semaphore places;

    public LabApi(LabScenarios labScenarios, GameRuntime runtime, Semaphore places) {
        this.labScenarios = labScenarios;
        this.runtime = runtime;
        this.places = places;
    }

    private interface Work {
        void run() throws IOException;
    }

    public void route(RoutesConfig routes) {
        routes.get(
                "/api/lab",
                request -> Requests.answer(
                        request,
                        Map.of(
                                "scenarios",
                                labScenarios.entries(),
                                "dials",
                                BehaviourControl.ALL,
                                "descriptions",
                                BuiltIns.behaviours(),
                                "lessons",
                                lessons)));
        routes.post("/api/lab/run", request -> stream(load(request), request));
        routes.post("/api/lab/report", request -> report(load(request), request));
        routes.post("/api/lab/scenario", request -> scenario(load(request), request));
    }

    private ScenarioFile load(Context request) throws IOException {
        LabSetup setup = Requests.body(request, LabSetup.class);
        Refusal.present("The scenario", setup.scenario());
        return labScenarios.load(setup);
    }

    private void inPlace(Work work) throws IOException {
        if (!places.tryAcquire()) {
            throw new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The server is already playing " + MAX_RUNS + " runs. Try again in a moment.");
        }
        try {
            work.run();
        } finally {
            places.release();
        }
    }

    /** A line of JSON for each round. Once the browser has gone, a write fails, and that ends the game. */
    private void stream(ScenarioFile file, Context request) throws IOException {
        inPlace(() -> {
            OutputStream out = request.contentType("application/x-ndjson").res().getOutputStream();
            Scenario scenario = file.scenario();
            try {
                send(out, Frames.Start.of(scenario));
                send(out, ending(scenario, new Frames(frame -> send(out, frame))));
            } catch (UncheckedIOException expected) {
                // Nobody is left to tell.
            }
        });
    }

    private Object ending(Scenario scenario, Frames frames) {
        try {
            return LabResult.of(scenario, play(scenario, frames));
        } catch (AgentFailureException e) {
            return Map.of("type", "failure", "error", String.valueOf(e.getMessage()));
        }
    }

    private Outcome play(Scenario scenario, GameObserver observer) {
        return Game.play(scenario, observer, Extensions.none(), runtime);
    }

    private static void send(OutputStream out, Object line) {
        try {
            out.write((Json.write(line) + "\n").getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void report(ScenarioFile file, Context request) throws IOException {
        inPlace(() -> {
            Path scratch = Files.createTempDirectory("fairgrid-lab");
            try {
                Requests.download(request, "report.html", report(file, scratch));
            } finally {
                try (Stream<Path> all = Files.walk(scratch)) {
                    for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(path);
                    }
                }
            }
        });
    }

    private String report(ScenarioFile file, Path scratch) throws IOException {
        Scenario scenario = file.scenario();
        try (RunFolder folder = RunFolder.at(scratch, file)) {
            Outcome outcome = play(scenario, folder);
            PerfectNetwork.beside(scenario, outcome, Extensions.none(), runtime).ifPresent(folder::beside);
            folder.write(
                    outcome,
                    scenario.hasDeviations()
                            ? play(ComparedGames.allRational(scenario, outcome), new GameObserver() {})
                            : null);
            return Files.readString(folder.report());
        }
    }

    /** One file, or an archive if the scenario has a case of its own. */
    private static void scenario(ScenarioFile file, Context request) throws IOException {
        Map<String, String> files = file.resolvedFiles();
        if (files.size() == 1) {
            files.forEach((name, text) -> Requests.download(request, name, text));
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> one : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(one.getKey()));
                zip.write(one.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        Requests.download(request, "scenario.zip", bytes.toByteArray());
    }
}
