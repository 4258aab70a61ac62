package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.settings.Settings;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PanelId;
import faircast.tables.FileKeys;
import faircast.tables.Readings;
import faircast.tables.cells.CellText;
import faircast.tables.feed.Extent;
import faircast.tables.feed.Selection;
import faircast.tables.feed.SentCells;
import faircast.tables.fetch.FetchFailure;
import faircast.tables.fetch.WatchedFile;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a round of {@code send --every} does, and what it remembers of those before it. */
final class Rounds {
    private final DataOptions data;
    private final List<WatchedFile> files;
    private final SendOptions options;
    private final Destination destination;
    private final Progress progress;
    private final Progress newNotes;
    private Optional<PanelId> panel = Optional.empty();
    private SentCells sent = new SentCells();
    private Catalog declared = Catalog.EMPTY;
    private Optional<Confirmed> confirmed = Optional.empty();
    private boolean isComplete;

    /**
     * The files of the last round that was sent in full.
     *
     * @param layout the panel's settings that they were read by
     * @param otherFiles the sizes and times of the series, edges and covariate files
     */
    private record Confirmed(Extent extent, Settings layout, List<String> otherFiles) {}

    Rounds(DataOptions data, List<WatchedFile> files, SendOptions options, Destination destination, Progress progress) {
        this.data = data;
        this.files = files;
        this.options = options;
        this.destination = destination;
        this.progress = progress;
        this.newNotes = new NewNotes(progress);
    }

    boolean hasApplied() {
        return panel.isPresent();
    }

    /** Fetches the files and sends what has changed. The summary is given one line, unless the round throws. */
    void next(Consumer<String> summary) throws InterruptedException {
        boolean hasChanged = false;
        for (WatchedFile file : files) {
            hasChanged |= file.refresh(newNotes);
        }
        DataOptions copies =
                data.reading(files.stream().map(WatchedFile::newest).toList());
        List<String> otherFiles = otherFilesOf(copies);
        Optional<DefinedPanel> running = destination.running();
        if (!running.map(DefinedPanel::id).equals(panel)) {
            // A panel that was deleted has lost all that was sent to it.
            sent = new SentCells();
            declared = Catalog.EMPTY;
            isComplete = false;
        }
        if (isComplete && !hasChanged && confirmed.map(Confirmed::otherFiles).equals(Optional.of(otherFiles))) {
            summary.accept(destination.name() + ": nothing has changed");
            return;
        }
        Optional<PanelInput> first = running.isEmpty() || !hasApplied()
                ? Optional.of(PanelInput.read(copies, running, newNotes))
                : Optional.empty();
        Readings readings = first.map(PanelInput::readings).orElseGet(() -> more(copies, running.orElseThrow()));
        running.ifPresent(defined -> requireNotCut(readings, defined));
        Selection selection = options.select(readings, newNotes);
        Catalog series = PanelInput.declared(readings, selection.frames());
        DefinedPanel defined = first.map(input -> destination.apply(input, series, progress))
                .orElseGet(() -> destination.declare(running.orElseThrow(), newIn(series), progress));
        panel = Optional.of(defined.id());
        declared = series;
        isComplete = false;
        send(defined, selection, summary);
        confirmed = Optional.of(new Confirmed(Extent.of(readings), layoutOf(defined), otherFiles));
        files.forEach(WatchedFile::keep);
        isComplete = true;
    }

    private Readings more(DataOptions copies, DefinedPanel running) {
        Readings readings = copies.moreFor(running, newNotes);
        if (!readings.grid().equals(running.panel().readingGrid())) {
            throw new InputException(
                    "the readings now come every " + readings.grid().size() + ", and the panel takes them every "
                            + running.panel().readingGrid().size());
        }
        return readings;
    }

    /** A panel that now keeps other rows may well have fewer. */
    private void requireNotCut(Readings readings, DefinedPanel running) {
        confirmed
                .filter(last -> last.layout().equals(layoutOf(running)))
                .flatMap(last -> Extent.of(readings).shortfallFrom(last.extent()))
                .ifPresent(why -> {
                    throw FetchFailure.passing(
                            files.get(0).newest().origin() + (files.size() > 1 ? " and the others" : ""),
                            "it seems cut short: " + why + WatchedFile.IF_WHOLE);
                });
    }

    private void send(DefinedPanel defined, Selection selection, Consumer<String> summary) {
        SentCells.Difference difference =
                sent.differenceOf(selection, defined.panel().absentIsZero() ? 0 : Double.NaN);
        Selection withdrawn = options.withdraws() ? difference.vanished() : Selection.NOTHING;
        sent.attempt(withdrawn);
        sent.attempt(difference.changed());
        try (StepCloser closer = new StepCloser(destination, defined, options, progress)) {
            Sender.Sent counts =
                    withdrawn.isEmpty() ? Sender.Sent.NOTHING : destination.send(defined, withdrawn, newNotes);
            counts = counts.plus(destination.send(defined, closer.sparing(difference.changed()), newNotes));
            sent.confirm(selection);
            SendReport.notes(defined.panel(), counts, newNotes);
            List<Frame> frames = Stream.concat(withdrawn.frames().stream(), difference.changed().frames().stream())
                    .sorted(Comparator.comparingLong(Frame::step))
                    .toList();
            String kept = options.withdraws() || difference.vanishedCount() == 0
                    ? ""
                    : "; kept " + CellText.counted(difference.vanishedCount(), "value")
                            + " that it no longer has (see --withdraw)";
            summary.accept(lineFor(defined, counts, frames) + kept);
            closer.finish(selection.frames(), "send the same once with --close, or add that to this command");
        }
    }

    private static String lineFor(DefinedPanel defined, Sender.Sent counts, List<Frame> frames) {
        if (frames.isEmpty()) {
            return defined.id().name() + ": no value has changed"
                    + (counts.ahead() > 0 ? ", but known-ahead covariates have" : "");
        }
        long series = frames.stream()
                .map(Frame::series)
                .distinct()
                .flatMap(List::stream)
                .distinct()
                .count();
        return SendReport.line(defined.panel(), counts, (int) series, frames);
    }

    /** The series and the attributes that the files did not have before. Others may have been changed on purpose. */
    private Catalog newIn(Catalog series) {
        return Catalog.of(series.series().values().stream()
                .flatMap(entry -> {
                    Catalog.Entry before = declared.series().get(entry.id());
                    if (before == null) {
                        return Stream.of(entry);
                    }
                    Map<String, String> attributes = new HashMap<>(entry.attributes());
                    attributes.entrySet().removeAll(before.attributes().entrySet());
                    boolean hasSameLinks = entry.neighbours().equals(before.neighbours());
                    return attributes.isEmpty() && hasSameLinks
                            ? Stream.<Catalog.Entry>empty()
                            : Stream.of(new Catalog.Entry(
                                    entry.id(), attributes, hasSameLinks ? List.of() : entry.neighbours()));
                })
                .toList());
    }

    private List<String> otherFilesOf(DataOptions copies) {
        return copies.files().paths().stream()
                .skip(files.size())
                .map(Path::toFile)
                .map((File file) -> file.length() + " " + file.lastModified())
                .toList();
    }

    private static Settings layoutOf(DefinedPanel defined) {
        return FileKeys.layoutIn(defined.panel().settings());
    }
}
