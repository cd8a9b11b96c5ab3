package org.fairgrid.agents.internal.network;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.MessageKind;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.agents.platform.Party;
import org.jspecify.annotations.Nullable;

/** Adapts a role to a runtime. The role is made when the party starts, and its messages go in and out as JSON text. */
public final class HostedRole implements Party {
    private final String name;
    private final String service;
    private final Duration patience;
    private final Supplier<Role> factory;
    private @Nullable Role role;

    public HostedRole(String name, String service, Duration patience, Supplier<Role> factory) {
        this.name = name;
        this.service = service;
        this.patience = patience;
        this.factory = factory;
    }

    /** The same party, made safe on a faulty network. */
    public Party reliable(Retries retries) {
        return new HostedRole(name, service, patience, () -> new ReliableRole(name, factory.get(), retries));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String service() {
        return service;
    }

    @Override
    public Duration patience() {
        return patience;
    }

    @Override
    public List<Letter> start() {
        role = factory.get();
        return pack(role.start());
    }

    @Override
    public List<Letter> receive(Letter letter, long nowMicros) {
        return pack(Objects.requireNonNull(role).receive(MessageKind.unpack(letter), nowMicros));
    }

    private static List<Letter> pack(List<Message> messages) {
        return messages.stream().map(MessageKind::pack).toList();
    }
}
