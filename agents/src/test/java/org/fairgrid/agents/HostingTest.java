package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.fairgrid.agents.internal.network.HostedRole;
import org.fairgrid.agents.internal.network.SimulatedNetwork;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.MessageKind;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.runtime.PartyFailureException;
import org.fairgrid.agents.platform.Party;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Toy roles on each runtime. */
class HostingTest {
    private static final Scenario ANY_SCENARIO = Games.small(1, 2, 1);

    private final List<Transmission> log = new ArrayList<>();

    @BeforeAll
    static void quiet() {
        Games.silenceJade();
    }

    @ParameterizedTest
    @EnumSource
    void aRuntimeStartsAgainAndAgainAndDeliversInOrderOfSender(GameRuntime runtime) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        for (int run = 0; run < 20; run++) {
            log.clear();
            run(runtime, Duration.ofMinutes(1), () -> {});

            assertThat(log).extracting(Transmission::sender).containsExactly("ams", "ams", "df", "df");
            assertThat(log).extracting(Transmission::round).containsExactly(1, 2, 1, 2);
            assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAgentThatThrowsIsNamedWithTheCause(GameRuntime runtime) {
        assertThatThrownBy(() -> run(runtime, Duration.ofMinutes(1), () -> {
                    throw new StackOverflowError("too deep");
                }))
                .isInstanceOf(PartyFailureException.class)
                .hasMessage("agent Zoë @ (home) failed: java.lang.StackOverflowError: too deep");
    }

    @ParameterizedTest
    @EnumSource
    void anAgentThatNeverAnswersIsNamed(GameRuntime runtime) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        assertThatThrownBy(() -> run(runtime, Duration.ofMillis(300), HostingTest::hang))
                .isInstanceOf(PartyFailureException.class)
                .hasMessageStartingWith("agent Zoë @ (home) gave no answer");
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptCancelsTheRunAndLeavesNoThread(GameRuntime runtime) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Thread caller = Thread.currentThread();

        assertThatThrownBy(() -> run(runtime, Duration.ofMinutes(1), () -> {
                    caller.interrupt();
                    hang();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }

    @Test
    void everyBitOfANumberSurvivesTheWire() {
        Series awkward = Series.of(0.1 + 0.2, -0.0, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY);
        Message message = new Message(
                "a",
                "b",
                3,
                7,
                new Content.Loads(Content.Purpose.PROOF, List.of(awkward, Series.generate(100, Math::sqrt))));

        assertThat(MessageKind.unpack(MessageKind.pack(message))).isEqualTo(message);
    }

    private record Hidden(int round) {}

    @Test
    void aRecordNeedNotBePublicToTravel() {
        assertThat(Json.write(new Hidden(3))).isEqualTo("{\"round\":3}");
        assertThat(Json.read("{\"round\":3}", Hidden.class)).isEqualTo(new Hidden(3));
    }

    private static void hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }

    /** Two senders, with names that JADE reserves, write twice each to a receiver whose name it could not parse. */
    private void run(GameRuntime runtime, Duration patience, Runnable onMessage) {
        String receiver = "Zoë @ (home)";
        List<Party> parties = new ArrayList<>();
        for (String name : List.of("df", "ams")) {
            parties.add(new HostedRole(name, "toy", Duration.ofMinutes(1), () -> new Role() {
                @Override
                public List<Message> start() {
                    return Stream.of(1, 2)
                            .map(round -> new Message(name, receiver, round, round, new Content.Closed()))
                            .toList();
                }

                @Override
                public List<Message> receive(Message message, long nowMicros) {
                    throw message.unexpected();
                }
            }));
        }
        parties.add(new HostedRole(receiver, "toy", patience, () -> (message, nowMicros) -> {
            onMessage.run();
            return List.of();
        }));
        runtime.create(ANY_SCENARIO)
                .runOrThrow(parties, new SimulatedNetwork(Communication.PERFECT, 1, letter -> {}, log::add));
    }
}
