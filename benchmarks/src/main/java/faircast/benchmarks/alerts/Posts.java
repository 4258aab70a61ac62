package faircast.benchmarks.alerts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Firing;
import faircast.console.webhook.ledger.Ledger;
import faircast.console.webhook.ledger.Links;
import faircast.console.webhook.ledger.Notice;
import faircast.console.webhook.ledger.Planner;
import faircast.core.Progress;
import faircast.core.panel.Catalog;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Counts what a route would post of a backtest's threshold alerts, by giving them to the console's own planner one step
 * at a time.
 */
public final class Posts {
    private Posts() {}

    /** Takes the folder that holds the traffic set, and a summary.json. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Catalog sensors = DataFiles.of(folder.resolve("speeds.csv.gz"), PanelFile.read(folder.resolve("panel.yaml")))
                .load(Progress.SILENT)
                .catalog();
        // By rule, then by step.
        Map<String, Map<Instant, List<AlertEvent>>> rules = new TreeMap<>();
        for (JsonNode alert :
                new ObjectMapper().readTree(Path.of(args[1]).toFile()).at("/models/0/alerts")) {
            if (alert.get("kind").asText().equals("threshold")) {
                AlertEvent event = eventOf(alert);
                rules.computeIfAbsent(event.rule().orElseThrow(), unused -> new TreeMap<>())
                        .computeIfAbsent(event.instant(), unused -> new ArrayList<>())
                        .add(event);
            }
        }
        rules.forEach((rule, steps) -> {
            print(rule + ", without incidents", posted(steps.values(), new Links(Catalog.EMPTY)));
            print(rule + ", with incidents", posted(steps.values(), new Links(sensors)));
        });
    }

    private static List<Notice> posted(Collection<List<AlertEvent>> steps, Links links) {
        Planner planner = new Planner(unused -> links, unused -> false, unused -> Optional.empty());
        Ledger ledger = new Ledger(List.of());
        List<Notice> posted = new ArrayList<>();
        long offset = 0;
        for (List<AlertEvent> step : steps) {
            for (AlertEvent event : step) {
                ledger.endedBy(event.key(), ++offset).ifPresent(firing -> ledger.resolve(firing, event));
                if (event.fires()) {
                    ledger.fire(event, offset, Firing.Stage.DUE);
                }
            }
            for (Notice notice : planner.plan(ledger)) {
                ledger.offer(notice);
                ledger.delivered(notice);
                posted.add(notice);
            }
        }
        return posted;
    }

    private static void print(String title, List<Notice> posted) {
        System.out.printf(
                Locale.ROOT,
                "%s: %d posts (%d begun, %d grown, %d resolved); at most %d series in one%n",
                title,
                posted.size(),
                count(posted, Notice.Kind.FIRED),
                count(posted, Notice.Kind.GROWN),
                count(posted, Notice.Kind.RESOLVED),
                posted.stream().mapToInt(notice -> notice.series().size()).max().orElse(0));
    }

    private static long count(List<Notice> posted, Notice.Kind kind) {
        return posted.stream().filter(notice -> notice.kind() == kind).count();
    }

    /** Each is taken to have been published at its step. */
    private static AlertEvent eventOf(JsonNode alert) {
        String time = alert.get("time").asText();
        return new AlertEvent(
                "",
                0,
                alert.get("id").asText(),
                alert.get("kind").asText(),
                alert.get("status").asText(),
                alert.get("severity").asText(),
                alert.get("series").asText(),
                null,
                alert.get("firedAt").asText(),
                time,
                OffsetDateTime.parse(time).toInstant(),
                "",
                new TreeMap<>());
    }
}
