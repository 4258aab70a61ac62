package faircast.console.api;

import faircast.console.live.AlertFilter;
import faircast.console.live.Alerts;
import faircast.console.triage.Marks;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Alerts as server-sent events. Each listener has a thread of its own, so a slow one holds up nobody else. One that is
 * new, or has missed more than is kept, gets {@code reset} and then every alert that is firing.
 */
final class AlertStream {
    private static final Logger LOG = LoggerFactory.getLogger(AlertStream.class);
    private static final int MAX_LISTENERS = 100;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
    private static final Duration KEEP_ALIVE_INTERVAL = Duration.ofSeconds(10);

    // Each process numbers events by itself, so an id starts with a prefix that identifies the process.
    private final String idPrefix = UUID.randomUUID().toString().substring(0, 8) + "-";
    private final Semaphore listenerPermits = new Semaphore(MAX_LISTENERS);
    private volatile boolean closed;

    void stream(Request request) {
        AlertFilter filter = request.alertFilter();
        if (!listenerPermits.tryAcquire()) {
            throw new ServiceUnavailableResponse(
                    "there are " + MAX_LISTENERS + " listeners already; read the alerts topic instead");
        }
        try {
            Context call = request.call()
                    .contentType("text/event-stream; charset=utf-8")
                    .header("X-Accel-Buffering", "no");
            Writer out = new OutputStreamWriter(call.res().getOutputStream(), StandardCharsets.UTF_8);
            follow(request, filter, out);
        } catch (IOException e) {
            LOG.debug("A listener has gone", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            listenerPermits.release();
        }
    }

    void close() {
        closed = true;
    }

    private void follow(Request request, AlertFilter filter, Writer out) throws IOException, InterruptedException {
        Alerts alerts = request.views().alerts();
        Marks marks = request.marks();
        long seen = lastSeen(request.call(), marks);
        AlertListener listener = new AlertListener(filter, out);
        listener.knows(seen < 0 ? List.of() : alerts.firing().events(), marks);
        long keepAliveDue = System.nanoTime();
        while (!closed) {
            Optional<Alerts.Batch> next = seen < 0 ? Optional.empty() : alerts.after(seen, POLL_INTERVAL);
            if (next.isEmpty()) {
                listener.reset();
            }
            Alerts.Batch batch = next.orElseGet(alerts::firing);
            String edition = marks.edition();
            marks = request.marks();
            listener.tell(batch.events(), marks);
            boolean isRemarked = !marks.edition().equals(edition);
            if (isRemarked) {
                listener.remark(marks);
            }
            // The id comes last, so a listener that is cut off inside a batch gets all of it again.
            if (batch.newest() != seen || isRemarked || System.nanoTime() - keepAliveDue >= 0) {
                out.write("id: " + idStart(marks) + batch.newest() + "\nevent: mark\ndata: {}\n\n");
                keepAliveDue = System.nanoTime() + KEEP_ALIVE_INTERVAL.toNanos();
            }
            out.flush();
            seen = batch.newest();
        }
    }

    /**
     * The number of the last event that the listener had; -1 if it had none from this process, or if something has been
     * muted or acknowledged since.
     */
    private long lastSeen(Context call, Marks marks) {
        String id = String.valueOf(call.header("Last-Event-ID"));
        String start = idStart(marks);
        return id.matches(Pattern.quote(start) + "\\d{1,18}") ? Long.parseLong(id.substring(start.length())) : -1;
    }

    private String idStart(Marks marks) {
        return idPrefix + marks.edition() + "-";
    }
}
