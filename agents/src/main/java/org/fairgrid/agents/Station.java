package org.fairgrid.agents;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.fairgrid.agents.platform.Link;
import org.fairgrid.scenarios.InvalidInputException;

/**
 * The settings of one process of a distributed game, whether it is the {@link Host} or a {@link Guest}.
 *
 * @param address where it listens; the others must be able to reach it at this very address. Port 0 takes a free port
 * @param version only processes of the same version play together
 * @param timeout how long another process may be silent, by the wall clock
 * @param news takes lines for the user, from any thread; they may quote what another process has sent
 */
public record Station(InetSocketAddress address, String version, Duration timeout, Consumer<String> news) {
    Link bind(Link.Listener listener) {
        check(address);
        try {
            return new Link(address, timeout, listener);
        } catch (IOException e) {
            throw refusal(address, "cannot listen here: " + e.getMessage() + "; give --listen another address or port");
        }
    }

    static void check(InetSocketAddress address) {
        if (address.isUnresolved()) {
            throw refusal(address, "no machine has this name");
        }
        if (!(address.getAddress() instanceof Inet4Address)
                || address.getAddress().isAnyLocalAddress()) {
            throw refusal(address, "give one IPv4 address, by which the other processes can reach this machine");
        }
    }

    static String text(InetSocketAddress address) {
        return address.getHostString() + ":" + address.getPort();
    }

    static InvalidInputException refusal(InetSocketAddress address, String problem) {
        return refusal(text(address), problem);
    }

    static InvalidInputException refusal(String source, String problem) {
        return InvalidInputException.ofOption(source, problem);
    }
}
