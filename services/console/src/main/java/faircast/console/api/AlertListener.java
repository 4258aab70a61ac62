package faircast.console.api;

import faircast.console.live.AlertEvent;
import faircast.console.live.AlertFilter;
import faircast.console.triage.Marks;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes one listener's events, and remembers how it has seen each firing alert marked. */
final class AlertListener {
    private final AlertFilter filter;
    private final Writer out;
    private final Map<String, MarkedAlert> firing = new LinkedHashMap<>();

    AlertListener(AlertFilter filter, Writer out) {
        this.filter = filter;
        this.out = out;
    }

    /** For a listener that resumes, and has had these before. */
    void knows(List<AlertEvent> events, Marks marks) {
        events.stream().filter(filter).forEach(event -> firing.put(event.key(), MarkedAlert.of(event, marks)));
    }

    void reset() throws IOException {
        firing.clear();
        out.write("id:\nevent: reset\ndata: {}\n\n");
    }

    void tell(List<AlertEvent> events, Marks marks) throws IOException {
        for (AlertEvent event : events.stream().filter(filter).toList()) {
            MarkedAlert marked = MarkedAlert.of(event, marks);
            if (event.fires()) {
                firing.put(event.key(), marked);
            } else {
                firing.remove(event.key());
            }
            write(event.fires() ? "firing" : "resolved", marked);
        }
    }

    /** Tells of each firing alert whose marks have changed. */
    void remark(Marks marks) throws IOException {
        for (Map.Entry<String, MarkedAlert> known : firing.entrySet()) {
            MarkedAlert marked = MarkedAlert.of(known.getValue().event(), marks);
            if (!marked.equals(known.setValue(marked))) {
                write("triage", marked);
            }
        }
    }

    private void write(String type, MarkedAlert alert) throws IOException {
        out.write("event: " + type + "\ndata: " + Json.write(alert) + "\n\n");
    }
}
