package faircast.cli;

import static faircast.tables.cells.CellText.counted;

import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.progress.PanelWaits;
import faircast.kafka.progress.ProgressView;
import faircast.kafka.progress.Unread;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the forecaster and its panels are waiting for, in words. */
record StatusLines(ZonedDateTime now) {
    private static final int MAX_IDS_SHOWN = 5;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss z", Locale.US);

    List<String> ofInput(Unread unread, ProgressView progress) {
        List<String> lines = new ArrayList<>();
        lines.add(
                "forecaster: " + (unread.hasForecaster() ? "running" : "not running; what follows is as it was left"));
        if (progress.awaitingRegistry() > 0) {
            lines.add("  " + ofRegistryWait(progress.awaitingRegistry()));
        }
        progress.awaitingPanel()
                .forEach((panel, count) -> lines.add(
                        "  waiting for a panel \"" + panel + "\" to be applied: " + counted(count, "observation")));
        return lines;
    }

    static String ofRegistryWait(long observations) {
        return "waiting for the schema registry: " + counted(observations, "observation");
    }

    List<String> ofPanel(DefinedPanel defined, PanelWaits waits) {
        List<String> lines = new ArrayList<>();
        lines.add(defined.id().name() + ": "
                + waits.closed().map(step -> "closed up to " + step).orElse("no step has closed"));
        waits.backlog()
                .ifPresent(backlog -> lines.add("  backlog: "
                        + backlog.steps()
                                .map(steps -> counted(steps, "step") + " to go, ")
                                .orElse("") + "up to " + backlog.until()));
        // In a backlog, what a step lacks is merely unread.
        if (waits.backlog().isEmpty()) {
            lines.addAll(waits.open()
                    .map(open -> ofOpen(open, defined))
                    .orElse(List.of("  open: nothing has come for a later step")));
        }
        waits.future()
                .ifPresent(future -> lines.add("  future: readings for " + future.first()
                        + " or later wait for their time, from " + named(future.series(), future.seriesCount(), defined)
                        + "; check the sender's clock"));
        waits.source().ifPresent(source -> lines.addAll(ofSource(source)));
        return lines;
    }

    private List<String> ofOpen(PanelWaits.Open open, DefinedPanel defined) {
        int owing = open.live() - open.reported();
        return List.of(
                String.format(
                                Locale.ROOT,
                                "  open: %s, reported by %,d of %,d series",
                                open.step(),
                                open.reported(),
                                open.live())
                        + (owing == 0 ? "" : "; owed by " + named(open.owing(), owing, defined)),
                "  closes: "
                        + open.closesAt()
                                .map(at -> when(at) + ", if nothing more comes")
                                .orElse("once most series have reported it, or gone past it")
                        + (owing == 0 ? "" : "; at once if the rest send a value or a null, as \"send --close\" does"));
    }

    private static List<String> ofSource(PanelWaits.Reading source) {
        List<String> lines = new ArrayList<>();
        lines.add("  source: " + source.topic()
                + source.lag()
                        .map(lag -> ", " + counted(lag, "record") + " unread")
                        .orElse("")
                + (source.since().isEmpty()
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; %,d used, %,d skipped and %,d rejected since its reader started",
                                source.used(),
                                source.skipped(),
                                source.rejected())));
        source.problem().ifPresent(problem -> lines.add("    not reading, because " + problem));
        source.lastReject().ifPresent(reject -> lines.add("    newest reject: " + reject));
        source.loss().ifPresent(loss -> lines.add("    " + loss));
        return lines;
    }

    private String when(Instant at) {
        Duration left = Duration.between(now.toInstant(), at);
        String span = left.toHours() >= 2
                ? left.toHours() + " hours"
                : left.toMinutes() >= 2 ? left.toMinutes() + " minutes" : left.toSeconds() + " s";
        return left.isNegative()
                ? "any moment"
                : "at about " + CLOCK.format(at.atZone(now.getZone())) + " (in " + span + ")";
    }

    private static String named(List<String> ids, int count, DefinedPanel defined) {
        String shown = ids.stream()
                .limit(MAX_IDS_SHOWN)
                .map(id -> Optional.ofNullable(defined.catalog().series().get(id))
                        .map(entry -> entry.attributes().get("name"))
                        .map(name -> id + " (" + name + ")")
                        .orElse(id))
                .collect(Collectors.joining(", "));
        return shown.replaceAll("\\p{Cntrl}+", " ")
                + (count > MAX_IDS_SHOWN ? String.format(Locale.ROOT, " and %,d more", count - MAX_IDS_SHOWN) : "");
    }
}
