package org.fairgrid.agents.platform;

import jade.core.Profile;
import jade.imtp.leap.ICPException;
import jade.imtp.leap.JICP.Connection;
import jade.imtp.leap.JICP.ConnectionFactory;
import jade.imtp.leap.JICP.JICPPeer;
import jade.imtp.leap.JICP.JICPServer;
import jade.mtp.TransportAddress;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.fairgrid.agents.internal.wire.RefusedException;
import org.fairgrid.agents.internal.wire.SharedKey;
import org.fairgrid.agents.internal.wire.Wire;
import org.jspecify.annotations.Nullable;

/**
 * JADE's transport between containers, on a socket that is bound beforehand, with a {@link Wire} under every connection.
 * It can hang up, which frees the threads that JADE would leave waiting on a frozen process for good. JADE creates it by
 * its name, and a JVM has at most one.
 */
public final class Peer extends JICPPeer {
    private static final String SERIAL_FILTER =
            "maxdepth=40;maxrefs=100000;maxarray=10000000;jade.**;java.lang.*;java.util.*;!*";
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final List<Connection> OUTGOING = new ArrayList<>();

    private static @Nullable ServerSocket socket;
    private static @Nullable SharedKey key;
    private static Duration silence = CONNECT_TIMEOUT;
    private static @Nullable Connection dialled;
    private static boolean hungUp;

    /**
     * Binds exactly this address, and returns it with the port in use. The key and the filter are on before the first byte.
     *
     * @param timeout how long another process may be silent in a handshake
     */
    static synchronized InetSocketAddress bind(InetSocketAddress address, Duration timeout) throws IOException {
        if (socket != null) {
            throw new IllegalStateException("a JVM can host or join only once");
        }
        key = SharedKey.current().orElse(null);
        silence = timeout;
        if (ObjectInputFilter.Config.getSerialFilter() == null) {
            ObjectInputFilter.Config.setSerialFilter(ObjectInputFilter.Config.createFilter(SERIAL_FILTER));
        }
        socket = new ServerSocket(address.getPort(), 0, address.getAddress());
        // A process that is told to stop must neither wait for the others nor blame them.
        Runtime.getRuntime().addShutdownHook(new Thread(Peer::hangUp, "jade-hang-up"));
        return new InetSocketAddress(address.getAddress(), socket.getLocalPort());
    }

    /**
     * Makes a joining container's first connection. If JADE failed to, it would only print a stack trace.
     *
     * @param onRefusal hears of a refusal that comes once JADE is using the connection
     */
    static void dial(InetSocketAddress main, Duration patience, Consumer<RefusedException> onRefusal)
            throws IOException {
        Socket first = connect(main, patience);
        try {
            Wire wire = Wire.call(first, key, patience);
            swapDialled(new WireConnection(first, () -> wire, onRefusal));
        } catch (IOException e) {
            first.close();
            throw e instanceof SocketTimeoutException ? new IOException("it does not answer", e) : e;
        }
    }

    private static Socket connect(InetSocketAddress address, Duration patience) throws IOException {
        Socket outgoing = new Socket();
        try {
            outgoing.connect(address, Wire.millis(patience));
            return outgoing;
        } catch (IOException e) {
            outgoing.close();
            throw e;
        }
    }

    private static WireConnection connection(Socket socket, WireConnection.Opening opening) {
        return new WireConnection(
                socket,
                opening,
                refused -> System.getLogger(Peer.class.getName())
                        .log(
                                System.Logger.Level.WARNING,
                                "Closed the connection with "
                                        + socket.getInetAddress().getHostAddress() + ": " + refused.getMessage()));
    }

    /** Makes a socketless profile into one for a container at {@code own}, whose main container is at {@code main}. */
    static void configure(Profile profile, InetSocketAddress own, InetSocketAddress main) {
        profile.setParameter(Profile.IMTP, "jade.imtp.leap.LEAPIMTPManager");
        profile.setParameter("icps", Peer.class.getName());
        profile.setParameter(Profile.MAIN_HOST, main.getAddress().getHostAddress());
        profile.setParameter(Profile.MAIN_PORT, Integer.toString(main.getPort()));
        profile.setParameter(Profile.LOCAL_HOST, own.getAddress().getHostAddress());
        profile.setParameter(Profile.LOCAL_PORT, Integer.toString(own.getPort()));
        profile.setParameter(JICPServer.UNCHECK_LOCAL_HOST, "true");
        profile.setParameter(JICPServer.ACCEPT_MEDIATORS, "false");
        profile.setParameter(
                Profile.SERVICES, profile.getParameter(Profile.SERVICES, "") + ";" + Guard.class.getName() + "(true)");
    }

    /** Ends every call to another container, and makes no more. */
    static synchronized void hangUp() {
        hungUp = true;
        for (Connection connection : OUTGOING) {
            try {
                connection.close();
            } catch (IOException e) {
                System.getLogger(Peer.class.getName()).log(System.Logger.Level.DEBUG, "cannot close a connection", e);
            }
        }
        OUTGOING.clear();
    }

    static synchronized boolean hasHungUp() {
        return hungUp;
    }

    private static synchronized ServerSocket bound() {
        return Objects.requireNonNull(socket);
    }

    private static synchronized @Nullable Connection swapDialled(@Nullable Connection next) {
        Connection last = dialled;
        dialled = next;
        return last;
    }

    private static synchronized Connection keep(Connection connection) throws IOException {
        OUTGOING.add(connection);
        if (hungUp) {
            hangUp();
            throw new IOException("this container has hung up");
        }
        return connection;
    }

    @Override
    protected ServerSocket getServerSocket(String host, int port, boolean changePortIfBusy) throws ICPException {
        return bound();
    }

    @Override
    public ConnectionFactory getConnectionFactory() {
        return new ConnectionFactory() {
            @Override
            public Connection createConnection(Socket accepted) {
                return connection(accepted, () -> Wire.listen(accepted, key, silence));
            }

            @Override
            public Connection createConnection(TransportAddress address) throws IOException {
                Connection first = swapDialled(null);
                if (first != null) {
                    return keep(first);
                }
                Socket outgoing = connect(
                        new InetSocketAddress(address.getHost(), Integer.parseInt(address.getPort())), CONNECT_TIMEOUT);
                // The handshake has no time limit, nor has a packet: it is the link's pings that find a frozen process.
                return keep(connection(outgoing, () -> Wire.call(outgoing, key, Duration.ZERO)));
            }
        };
    }
}
