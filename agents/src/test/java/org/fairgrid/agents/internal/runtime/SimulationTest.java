package org.fairgrid.agents.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.fairgrid.agents.internal.network.HostedRole;
import org.fairgrid.agents.internal.network.SimulatedNetwork;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.platform.Failure;
import org.fairgrid.agents.platform.Party;
import org.fairgrid.scenarios.Communication;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final Duration LONG = Duration.ofMinutes(1);

    private final SimulatedNetwork network = new SimulatedNetwork(Communication.PERFECT, 1, letter -> {}, sent -> {});

    /** The alarm rings at 5 ms, and doubles its time until that would pass 20 ms. */
    @Test
    void eachStepDeliversWhatWasPendingAndNothingHappensInBetween() {
        List<Long> rungMicros = new ArrayList<>();
        Role alarm = new Role() {
            @Override
            public List<Message> start() {
                return List.of(timer(5000));
            }

            @Override
            public List<Message> receive(Message message, long nowMicros) {
                rungMicros.add(nowMicros);
                return nowMicros < 20_000 ? List.of(timer(2 * nowMicros)) : List.of();
            }
        };
        Simulation simulation = new Simulation(List.of(party("alarm", LONG, alarm)), network);
        assertThat(simulation.pending()).isEmpty();

        for (long dueMicros : List.of(5000L, 10_000L, 20_000L)) {
            assertThat(simulation.isOver()).isFalse();
            simulation.step();
            assertThat(simulation.pending()).containsExactly(timer(dueMicros));
            assertThat(rungMicros).doesNotContain(dueMicros);
        }
        simulation.step();

        assertThat(simulation.isOver()).isTrue();
        assertThat(rungMicros).containsExactly(5000L, 10_000L, 20_000L);
    }

    @Test
    void aStepNamesThePartyThatThrew() {
        Party broken = starting("broken", LONG, () -> {
            throw new IllegalStateException("no start");
        });

        assertThatThrownBy(new Simulation(List.of(broken), network)::step)
                .isInstanceOf(PartyFailureException.class)
                .hasMessage("agent broken failed: java.lang.IllegalStateException: no start");
    }

    @Test
    void aPartyThatOnlyWaitsForAWorkerIsNotBlamed() throws InterruptedException {
        List<Party> parties = List.of(
                starting("stuck", Duration.ofMillis(500), SimulationTest::hang),
                starting("queued", Duration.ZERO, () -> {}));

        Optional<Failure> failure = new DirectRuntime(1).run(parties, network);

        assertThat(failure).map(Failure::party).contains("stuck");
    }

    @Test
    void aFailureEndsTheRunThoughAnotherPartyHangs() throws InterruptedException {
        List<Party> parties = List.of(starting("stuck", LONG, SimulationTest::hang), starting("broken", LONG, () -> {
            throw new IllegalStateException();
        }));

        Optional<Failure> failure = new DirectRuntime(2).run(parties, network);

        assertThat(failure).map(Failure::party).contains("broken");
    }

    private static void hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException expected) {
            // Like careless code, it swallows the interrupt that ends the run.
        }
    }

    private static Message timer(long dueMicros) {
        return new Message("alarm", "alarm", 0, 0, new Content.Timer(dueMicros, "ring"));
    }

    private static Party party(String name, Duration patience, Role role) {
        return new HostedRole(name, "toy", patience, () -> role);
    }

    private static Party starting(String name, Duration patience, Runnable onStart) {
        return new HostedRole(name, "toy", patience, () -> {
            onStart.run();
            return (message, nowMicros) -> List.of();
        });
    }
}
