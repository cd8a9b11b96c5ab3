package org.fairgrid.agents;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.agents.platform.SnifferWindow;
import org.fairgrid.scenarios.Scenario;

/** Shows the messages of a game that it observes in JADE's Sniffer, as they arrive. It needs a display. */
public final class Sniffing implements GameObserver, AutoCloseable {
    /** The Sniffer keeps every message, and draws them all at each repaint. */
    public static final int MOST_MESSAGES = 2000;

    private final SnifferWindow window = new SnifferWindow();
    private long arrived;

    private Sniffing() {}

    /** Opens the window. Where there is a {@link Host}, open that first. */
    public static Sniffing open(Scenario scenario) throws InterruptedException {
        List<String> parties = new ArrayList<>(List.of(Role.GRID, Role.LEADER, Role.MARKET));
        scenario.followers().forEach(follower -> parties.add(follower.name()));
        Sniffing sniffing = new Sniffing();
        try {
            sniffing.window.open(parties);
            return sniffing;
        } catch (InterruptedException | RuntimeException e) {
            sniffing.close();
            throw e;
        }
    }

    @Override
    public void transmitted(Transmission message) {
        if (message.fate().arrives() && ++arrived <= MOST_MESSAGES) {
            window.show(
                    new Letter(
                            message.sender(),
                            message.receiver(),
                            message.performative(),
                            message.kind(),
                            message.round(),
                            arrived,
                            message.content()),
                    message.deliveredMicros());
        }
    }

    /** Waits until the user has closed the window. */
    public void awaitClosing() throws InterruptedException {
        window.awaitClosing();
    }

    @Override
    public void close() {
        window.close();
    }
}
