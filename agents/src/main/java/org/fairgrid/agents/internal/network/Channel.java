package org.fairgrid.agents.internal.network;

import java.util.Random;
import java.util.function.DoubleSupplier;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Seeds;

/** One direction of one link. Each kind of fault has its own random stream, so that adding one leaves the others alone. */
final class Channel {
    /** About four months. Longer delays, from a heavy tail, are cut to this so that the clock cannot overflow. */
    private static final double LONGEST_DELAY_MS = 1e10;

    private final Communication.Link link;
    private final DoubleSupplier delaysMs;
    private final Random losses;
    private final Random bursts;
    private final Random duplicates;
    private final Random holds;
    private boolean inBurst;
    private long lastMicros;

    Channel(Communication.Link link, long seed, String name) {
        this.link = link;
        delaysMs = link.delay().draws(Seeds.stream(seed, "delay", name));
        losses = Seeds.stream(seed, "loss", name);
        bursts = Seeds.stream(seed, "burst", name);
        duplicates = Seeds.stream(seed, "duplicate", name);
        holds = Seeds.stream(seed, "reorder", name);
        inBurst = bursts.nextDouble() < link.burstShare();
    }

    long delayMicros() {
        double heldMs = holds.nextDouble() < link.reorder() ? holds.nextDouble() * link.reorderMs() : 0;
        return Micros.of(Math.min(delaysMs.getAsDouble() + heldMs, LONGEST_DELAY_MS));
    }

    /** Bursts of loss follow Gilbert's (1960) two-state chain in continuous time, with its exact transition probability. */
    boolean loses(long nowMicros) {
        double share = link.burstShare();
        double memory = StrictMath.exp(-Micros.toMs(nowMicros - lastMicros) / (link.burstMs() * (1 - share)));
        lastMicros = nowMicros;
        inBurst = bursts.nextDouble() < share + ((inBurst ? 1 : 0) - share) * memory;
        return losses.nextDouble() < link.loss() || inBurst;
    }

    boolean duplicates() {
        return duplicates.nextDouble() < link.duplicate();
    }
}
