package faircast.embedded;

import faircast.core.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Ports on the loopback address, which is the only one that the embedded servers listen on. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    // Below the ports that systems give to outgoing connections, any of which could take one before its server starts.
    private static final int FIRST_PORT = 20_000;
    private static final int PORT_COUNT = 10_000;

    /** It starts anywhere, so that two processes seldom try the same ports. */
    private static final AtomicInteger NEXT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(PORT_COUNT));

    private Loopback() {}

    /** A port that is free now, and that no recent call has returned. */
    public static int freePort() {
        return IntStream.generate(() -> FIRST_PORT + Math.floorMod(NEXT.getAndIncrement(), PORT_COUNT))
                .limit(PORT_COUNT)
                .filter(Loopback::isFree)
                .findFirst()
                .orElseGet(() -> claim(0, "a server", ""));
    }

    public static boolean isFree(int port) {
        try {
            return bind(port) == port;
        } catch (IOException e) {
            return false;
        }
    }

    /** The port itself, or a free one for 0. Throws {@link InputException}, naming the flag to use, if it is taken. */
    public static int claim(int port, String purpose, String flag) {
        if (port < 0 || port > 65_535) {
            throw new InputException(flag + " is " + port + "; it must be from 0 to 65535");
        }
        try {
            return bind(port);
        } catch (IOException e) {
            throw new InputException(
                    "cannot use port " + port + " for " + purpose + " (" + e.getMessage() + "); choose another with "
                            + flag,
                    e);
        }
    }

    private static int bind(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port));
            return socket.getLocalPort();
        }
    }
}
