package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.ahead.AheadCursor;
import faircast.core.ahead.MissingAhead;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.intake.IntakeLimits;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.feed.Sender;
import faircast.kafka.feed.Span;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.tables.FileKeys;
import faircast.tables.Readings;
import faircast.tables.RelatedFile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        description =
                "Applies a panel or keeps the running one, declares a file's series, and sends its data in time order.",
        footer = {"%nExample:", "  faircast send cases.csv --panel cases.yaml --to 2020-10-03"})
final class SendCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Option(names = "--from", paramLabel = "T", description = "The first time to send.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "T", description = "The last time to send.")
    private @Nullable String to;

    @Option(names = "--withdraw", description = "Lets a missing value withdraw one that was sent before.")
    private boolean withdraw;

    @Mixin
    private ClusterOptions clusterOptions;

    /** What the files hold, and what the panel is to become, given what it is by then. */
    private record Input(
            Readings readings, Optional<Dataset> related, Function<Optional<DefinedPanel>, Panel> panelAfter) {}

    @Override
    public void run() {
        data.requireOneModel();
        String name = data.files().panelName();
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr());
                Cluster cluster = clusterOptions.connect();
                Panels panels = Panels.follow(cluster);
                Sender sender = new Sender(cluster)) {
            Optional<DefinedPanel> running = panels.find(name);
            Input input = running.isPresent() && data.panel().file().isEmpty()
                    ? keepingSettings(running.get(), progress)
                    : replacingSettings(running, progress);
            Readings readings = input.readings();
            List<Frame> frames = selected(readings);
            DefinedPanel defined = apply(input, declared(readings, frames), cluster, panels, progress);
            Sender.Blanks blanks = withdraw ? Sender.Blanks.WITHDRAW : Sender.Blanks.KEEP;
            List<Frame> ahead = ahead(readings, frames, progress);
            report(
                    readings,
                    frames,
                    sender.send(defined, frames, ahead, readings.zeros()::contains, blanks, progress),
                    progress);
        }
    }

    private Input replacingSettings(Optional<DefinedPanel> running, Progress progress) {
        Readings readings = data.readings(running, progress);
        Panel panel = FileKeys.withLayout(readings.panel(), data.panel().inFile());
        Optional<Dataset> related = RelatedFile.read(data.files().settings(), panel.grid(), progress);
        return new Input(readings, related, unused -> panel);
    }

    /** Someone may change the panel while the files are read, so only what this command changed is carried over. */
    private Input keepingSettings(DefinedPanel running, Progress progress) {
        Readings readings = data.readingsFor(running, progress);
        Settings before = running.panel().settings();
        Panel after = FileKeys.withLayout(readings.panel(), before);
        if (!after.settings().equals(before)) {
            KnownSettings.check(after);
        }
        SettingsChange change = new SettingsChange(before, after.settings());
        return new Input(
                readings,
                data.panel().relatedForRunning(running.panel(), progress),
                newest -> Panel.of(change.applyTo(newest.orElse(running).panel().settings())));
    }

    private static DefinedPanel apply(
            Input input, Catalog declared, Cluster cluster, Panels panels, Progress progress) {
        panels.catchUp();
        Optional<DefinedPanel> before = panels.find(input.readings().panel().name());
        PanelEditor editor = new PanelEditor(cluster, panels);
        DefinedPanel after = input.related()
                .map(editor::withRelated)
                .orElse(editor)
                .applyKeepingSeries(input.panelAfter().apply(before), declared);
        PanelChange change = new PanelChange(before, after);
        if (!change.isNone()) {
            change.lines().forEach(progress::note);
        }
        PanelCommand.warningFor(after, panels).ifPresent(progress::note);
        return after;
    }

    private List<Frame> selected(Readings readings) {
        Grid steps = readings.panel().grid();
        List<Frame> all = readings.frames();
        List<Frame> frames = Span.between(
                        readings.panel(),
                        TimeOptions.startMillis(from, steps),
                        TimeOptions.endMillis(to, steps, readings.panel().readingGrid()))
                .select(all);
        if (frames.isEmpty()) {
            throw new InputException(
                    "there is no data between --from and --to; it runs " + range(readings.grid(), all));
        }
        return frames;
    }

    /** The known-ahead covariates that the stream will take, or with {@code --to} those that its forecasts need. */
    private List<Frame> ahead(Readings readings, List<Frame> frames, Progress progress) {
        Panel panel = readings.panel();
        ReadingSlots slots = new ReadingSlots(panel);
        // A step whose last reading has not come is still open, and so is itself forecast.
        long origin = slots.stepOf(frames.get(frames.size() - 1).step() + 1) - 1;
        long furthest = to != null
                ? slots.stepOf(frames.get(frames.size() - 1).step())
                : panel.grid().stepOf(System.currentTimeMillis() + IntakeLimits.MAX_AHEAD.toMillis());
        AheadCursor cursor = new AheadCursor(panel, readings.frames(), readings.ahead());
        List<Frame> ahead = cursor.take(Long.MIN_VALUE, slots.lastOf(furthest + panel.horizon()));
        if (to == null && !cursor.take(Long.MIN_VALUE, Long.MAX_VALUE).isEmpty()) {
            progress.note(
                    "left out the known-ahead covariates after " + panel.grid().format(furthest + panel.horizon())
                            + ", which are over a year ahead; send them nearer the time");
        }
        MissingAhead.notes(
                        panel,
                        LongStream.rangeClosed(origin + 1, origin + panel.horizon())
                                .boxed()
                                .toList(),
                        new AheadCursor(panel, ahead, List.of())
                                .take(slots.firstOf(origin + 1), slots.lastOf(origin + panel.horizon())),
                        slots::stepOf)
                .forEach(progress::note);
        return ahead;
    }

    /**
     * The file's own series. One that only the attribute file names would hold the first steps open. Where absent rows
     * are zeros, one that starts after these frames is left for later, since it would be 0 from now on.
     */
    private static Catalog declared(Readings readings, List<Frame> frames) {
        long last = frames.get(frames.size() - 1).step();
        boolean declaresAll = !readings.panel().absentIsZero();
        return Catalog.of(IntStream.range(0, readings.series().size())
                .filter(series -> declaresAll
                        || readings.frames().stream()
                                .anyMatch(frame -> frame.step() <= last && !Double.isNaN(frame.values()[series])))
                .mapToObj(readings.series()::get)
                .map(id -> readings.catalog().series().getOrDefault(id, new Catalog.Entry(id, Map.of(), List.of())))
                .toList());
    }

    private void report(Readings readings, List<Frame> frames, Sender.Sent sent, Progress progress) {
        if (sent.tooOld() > 0) {
            progress.note(String.format(
                    Locale.ROOT,
                    "skipped %,d values that are older than the %,d steps that the panel keeps (its history setting)",
                    sent.tooOld(),
                    readings.panel().history()));
        }
        if (sent.keptBlanks() > 0) {
            progress.note(String.format(
                    Locale.ROOT,
                    "%,d missing values are at closed steps, and change nothing; --withdraw sends them as %s",
                    sent.keptBlanks(),
                    readings.panel().absentIsZero() ? "zeros or nulls" : "nulls"));
        }
        if (sent.ahead() > 0) {
            progress.note(String.format(
                    Locale.ROOT, "sent %,d observations of known-ahead covariates before their steps", sent.ahead()));
        }
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "%s: sent %,d values and %,d nulls for %,d series, %s%n",
                        readings.panel().name(),
                        sent.values(),
                        sent.nulls(),
                        readings.series().size(),
                        range(readings.grid(), frames));
    }

    private static String range(Grid grid, List<Frame> frames) {
        return "from " + grid.format(frames.get(0).step()) + " to "
                + grid.format(frames.get(frames.size() - 1).step());
    }
}
