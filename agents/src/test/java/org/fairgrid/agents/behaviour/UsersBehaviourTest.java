package org.fairgrid.agents.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairgrid.agents.behaviour.Desk.OFFER;
import static org.fairgrid.agents.behaviour.Desk.assertMw;
import static org.fairgrid.agents.behaviour.Desk.curtailed;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsersBehaviourTest {
    private static final Extensions PROGRAMS = Extensions.none().withPrograms();

    private static void assertFails(String behaviour, Extensions extensions, String... words) {
        try (Conduct conduct = Desk.conduct(Desk.scenario(behaviour), extensions)) {
            assertThatThrownBy(() -> {
                        conduct.declare();
                        conduct.answer(1, OFFER, null);
                    })
                    .isInstanceOf(BehaviourException.class)
                    .hasMessageContainingAll(words);
        }
    }

    static void assumePython() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(place -> new File(place, "python3").canExecute()),
                "python3 is not on the PATH");
    }

    private static Extensions deciding(UnaryOperator<Response> rule) {
        return Extensions.none().with("Mine", () -> new Behaviour() {
            @Override
            public Response decide(Response plan, Turn turn) {
                return rule.apply(plan);
            }
        });
    }

    @Test
    void nonsenseIsNamedWithItsCause() {
        Series zero = Series.of(0, 0);
        Map<String, Response> answers = Map.of(
                "curtailMw is NaN in period 2", new Response(Series.of(0, Double.NaN), zero, zero),
                "netLoadMw is -1.0 in period 1", new Response(zero, zero, Series.of(-1, 10)),
                "shiftOutMw has 3 values for 2 periods", new Response(zero, Series.of(0, 0, 0), zero),
                "curtailMw is 6.0 in period 1; expected 0 to 5.0",
                        new Response(Series.of(6, 0), zero, Series.of(4, 10)),
                "what it curtails and shifts leaves 10.0", new Response(zero, zero, Series.of(3, 10)));
        answers.forEach((cause, answer) -> assertFails(
                "[inertia, {type: java, class: Mine}]",
                deciding(plan -> answer),
                "'java Mine', in decide on day 1, round 1",
                cause));
        assertFails("{type: java, class: Mine}", deciding(plan -> null), "returned null");
    }

    @Test
    void throwingAndHangingAreNamed() {
        assertFails(
                "{type: java, class: Mine}",
                deciding(plan -> {
                    throw new StackOverflowError("too deep");
                }),
                "java Mine",
                "threw java.lang.StackOverflowError: too deep");
        assertFails(
                "{type: java, class: Mine, timeoutSeconds: 0.5}",
                deciding(plan -> {
                    try {
                        new CountDownLatch(1).await();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                    return plan;
                }),
                "java Mine",
                "gave no answer in 0.5 s");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{type: java, class: Absent}|--plugin",
                "{type: java, class: java.lang.Thread}|does not implement",
                "{type: java, class: org.fairgrid.agents.behaviour.UsersBehaviourTest$Hidden}|must be public",
                "{type: program, command: [mine, now]}|'mine now'; if you trust it, add --allow-programs"
            })
    void codeThatIsMissingOrNotAllowedIsBadInput(String behaviour, String advice) {
        assertThatThrownBy(() -> Extensions.none().check(Desk.scenario(behaviour)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("followers.a.behaviour", advice);
    }

    @Test
    void suchCodeIsReportedOnceWhereItWasWritten() {
        Scenario scenario = ScenarioFile.received(Map.of("scenario.yaml", """
                        network: {case: ieee33}
                        leader: {generators: [{name: g, bus: 1, maxMw: 9}]}
                        followers:
                          - {name: a, buses: [2], baseLoadMw: 1}
                          - {name: b, buses: [3], baseLoadMw: 1}
                          - name: c
                            buses: [4]
                            baseLoadMw: 1
                            behaviour:
                              - inertia
                              - {type: program, command: [mine]}
                        population: [{share: 1, behaviour: {type: java, class: Absent}}]
                        """)).scenario();

        assertThatThrownBy(() -> Extensions.none().check(scenario))
                .hasMessageStartingWith("scenario.yaml:12: population (item 1).behaviour: there is no class Absent")
                .hasMessageContaining("\nscenario.yaml:11: followers.c.behaviour (item 2): this starts the program")
                .message()
                .hasLineCount(2);
    }

    @Test
    void aMissingProgramIsNamed() {
        assertFails("{type: program, command: [./absent]}", PROGRAMS, "could not be started", "absent");
    }

    @Nested
    class InPython {
        @TempDir
        Path folder;

        @BeforeEach
        void needPython() {
            assumePython();
        }

        private String program(String statement, int timeoutSeconds) throws IOException {
            Files.writeString(
                    folder.resolve("mine.py"),
                    "import json, sys, time\nfor line in sys.stdin:\n r = json.loads(line)\n " + statement
                            + "\n sys.stdout.flush()\n");
            return "{type: program, command: [python3, mine.py], folder: '" + folder + "', timeoutSeconds: "
                    + timeoutSeconds + "}";
        }

        @Test
        void theExampleCurtailsAboveItsLimit() {
            String example =
                    "{type: program, command: [python3, threshold.py], folder: ../../../../examples, parameters: {limit: 100}}";
            try (Conduct conduct = Desk.conduct(Desk.scenario(example), PROGRAMS)) {
                conduct.declare();
                assertMw(curtailed(conduct, 1, OFFER), 5, 0);
            }
        }

        @Test
        void everyStepCanBeChanged() throws IOException {
            String statement =
                    "print(json.dumps({'declare': {'baseLoadMw': [11, 12]}, 'perceive': {'carbonPricesPerT': [[30, 30]]}, 'deliver': {'curtailMw': [1, 0]}}.get(r['step'], {})))";
            try (Conduct conduct = Desk.conduct(Desk.scenario(program(statement, 30)), PROGRAMS)) {
                assertMw(conduct.declare().baseLoadMw().toArray(), 11, 12);
                Conduct.Move move = conduct.answer(1, OFFER, null);
                assertMw(move.promised().curtailMw().toArray(), 2.5, 0.5);
                assertMw(move.delivered().netLoadMw().toArray(), 9, 10);
                assertThat(conduct.settle(move.delivered(), OFFER, OFFER.intensityTPerMwh(), 0))
                        .isCloseTo(65.0 / 2565, within(1e-12));
            }
        }

        @ParameterizedTest
        @CsvSource(
                delimiter = '|',
                quoteCharacter = '`',
                value = {
                    "1 / 0|ZeroDivisionError",
                    "print('hello')|'hello' is not one JSON object",
                    "print(json.dumps({'colour': 1}))|the key 'colour'",
                    "print(json.dumps({'baseLoadMw': [1, None]}))|where a number belongs",
                    "print(json.dumps({'baseLoadMw': [1, float('nan')]}))|baseLoadMw is NaN in period 2",
                    "print(json.dumps({'baseLoadMw': [1]}))|1 values for 2 periods"
                })
        void faultsAreNamed(String statement, String cause) throws IOException {
            assertFails(program(statement, 30), PROGRAMS, "'program', in declare", cause);
        }

        /** Plays a day of five requests, with code before the program's loop, before each answer, and after the loop. */
        private void playDay(String before, String within, String after, String answer) throws IOException {
            Files.writeString(
                    folder.resolve("day.py"),
                    String.join(
                            "\n",
                            "import json, subprocess, sys, time",
                            before,
                            "for line in sys.stdin:",
                            " step = json.loads(line)['step']",
                            " " + within,
                            " print(json.dumps(" + answer + "), flush=True)",
                            after));
            String behaviour = "{type: program, command: [python3, day.py], folder: '" + folder + "'}";
            try (Conduct conduct = Desk.conduct(Desk.scenario(behaviour), PROGRAMS)) {
                conduct.declare();
                conduct.settle(conduct.answer(1, OFFER, null).delivered(), OFFER, OFFER.intensityTPerMwh(), 0);
            }
        }

        @ParameterizedTest
        @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                print('{ }') | pass                                | pass                 | {'step': step} | line 1 of its output, '{ }'
                pass         | if step == 'decide': print('{ }')   | pass                 | {'step': step} | line 3 of its output, '{ }'
                pass         | pass                                | print('{ }')         | {'step': step} | line 6 of its output, '{ }'
                pass         | print(json.dumps({'step': step}))   | pass                 | {'step': step} | line 2 of its output, '{"step": "declare"}'
                print('{}')  | pass                                | pass                 | {}             | line 6 of its output, '{}'
                pass         | if step == 'decide': print('{}')    | pass                 | {}             | line 6 of its output, '{}'
                pass         | pass                                | print('{ }', end='') | {}             | line 6 of its output, '{ }'
                print('{}')  | if step == 'learn': time.sleep(1.5) | pass                 | {}             | line 6 of its output, '{}'
                """)
        void anExtraAnswerIsNamed(String before, String within, String after, String answer, String line) {
            assertThatThrownBy(() -> playDay(before, within, after, answer))
                    .isInstanceOf(BehaviourException.class)
                    .hasMessageContainingAll("its behaviour 'program'", line + ", answers nothing");
        }

        @Test
        void lastWordsThatAreNoAnswerPassAndAChildThatHoldsTheOutputIsEnded() throws Exception {
            playDay(
                    "open('pid', 'w').write(str(subprocess.Popen(['sleep', '600']).pid))",
                    "pass",
                    "print('done'); print({'days': 1}); print(json.dumps({'days': 1}))",
                    "{}");
            long child = Long.parseLong(Files.readString(folder.resolve("pid")));
            // A process that has ended, but that nobody has collected, has no command.
            assertThat(ProcessHandle.of(child).flatMap(left -> left.info().command()))
                    .isEmpty();
        }

        @Test
        void aProgramThatHangsIsEnded() throws IOException {
            assertFails(program("time.sleep(600)", 1), PROGRAMS, "gave no answer in 1.0 s");
            assertThat(ProcessHandle.current().children()).isEmpty();
        }
    }

    static final class Hidden implements Behaviour {}
}
