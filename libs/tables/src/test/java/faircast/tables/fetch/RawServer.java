package faircast.tables.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** Answers each request on loopback with the next of some texts, byte for byte, so that an answer can break HTTP's rules. */
final class RawServer implements AutoCloseable {
    /** After an answer that ends with this, the connection stays open and silent. */
    static final String STALL = "<stall>";

    final List<String> requests = new CopyOnWriteArrayList<>();
    private final Queue<String> answers = new ConcurrentLinkedQueue<>();
    private final ServerSocket socket = new ServerSocket(0, 10, InetAddress.getByName("127.0.0.1"));

    RawServer() throws IOException {
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    static String answer(int status, String body, String... headers) {
        return head(status, headers).replaceFirst("\r\n", "\r\nContent-Length: " + body.length() + "\r\n") + body;
    }

    static String head(int status, String... headers) {
        return "HTTP/1.1 " + status + " X\r\nConnection: close\r\n"
                + List.of(headers).stream().map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n";
    }

    void will(String... next) {
        answers.addAll(List.of(next));
    }

    String host() {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    private void serve() {
        while (!socket.isClosed()) {
            try (Socket client = socket.accept()) {
                BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
                requests.add(in.lines().takeWhile(line -> !line.isEmpty()).collect(Collectors.joining("\n")));
                String answer = answers.isEmpty() ? answer(410, "") : answers.remove();
                client.getOutputStream().write(answer.replace(STALL, "").getBytes(ISO_8859_1));
                if (answer.endsWith(STALL)) {
                    requests.add("left: " + in.readLine());
                }
            } catch (IOException e) {
                requests.add("broken: " + e.getMessage());
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
