package org.fairgrid.app.internal.cli;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairgrid.agents.Station;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.version.ProductVersion;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses the addresses and timeouts that {@code run --listen} and {@code join} share. */
public final class Addresses {
    static final String LOOPBACK = "127.0.0.1";
    static final int HOST_PORT = 1099;
    static final String TIMEOUT_HELP = "How long another process may be silent before it counts as lost. Default: 30.";
    public static final Duration TIMEOUT = Duration.ofSeconds(30);

    private static final int MAX_PORT = 65_535;
    private static final int MAX_SECONDS = 1_000_000;

    private Addresses() {}

    public static Station station(InetSocketAddress address, Duration timeout, KeyArguments key, Consumer<String> say) {
        if (!key.apply()
                && !address.isUnresolved()
                && !address.getAddress().isLoopbackAddress()
                && !address.getAddress().isAnyLocalAddress()) {
            say.accept("warning: without a key, whoever can reach " + address.getHostString()
                    + " may read the game and take over this process. Give all processes the same --key-file.");
        }
        return new Station(address, ProductVersion.withBuild(), timeout, line -> say.accept(Text.printable(line)));
    }

    private static InetSocketAddress parse(String text, int defaultPort) {
        Matcher parts = Pattern.compile("(?:([\\w.-]+):)?(\\d{1,9})|([\\w.-]*[a-zA-Z.][\\w.-]*)")
                .matcher(text);
        if (!parts.matches() || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > MAX_PORT)) {
            throw new TypeConversionException(
                    "expected ADDRESS:PORT, ADDRESS or PORT, such as 127.0.0.1:1099; found '" + text + "'");
        }
        if (parts.group(2) == null) {
            return InetSocketAddress.createUnresolved(text, defaultPort);
        }
        return InetSocketAddress.createUnresolved(
                parts.group(1) == null ? LOOPBACK : parts.group(1), Integer.parseInt(parts.group(2)));
    }

    /** Names are looked up only once the whole command line has been accepted. */
    static InetSocketAddress resolve(InetSocketAddress given) {
        return new InetSocketAddress(given.getHostString(), given.getPort());
    }

    static final class OfHost implements ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) {
            return parse(text, HOST_PORT);
        }
    }

    static final class OfGuest implements ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) {
            return parse(text, 0);
        }
    }

    static final class Seconds implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            if (!text.matches("0*[1-9]\\d{0,6}") || Integer.parseInt(text) > MAX_SECONDS) {
                throw new TypeConversionException(
                        "expected whole seconds from 1 to " + MAX_SECONDS + "; found '" + text + "'");
            }
            return Duration.ofSeconds(Integer.parseInt(text));
        }
    }
}
