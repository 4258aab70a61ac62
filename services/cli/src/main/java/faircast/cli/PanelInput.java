package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.kafka.panels.DefinedPanel;
import faircast.tables.FileKeys;
import faircast.tables.LoadedFiles;
import faircast.tables.Readings;
import faircast.tables.RelatedFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the files of a {@code send} hold, and what the panel is to become, given what it is by then.
 *
 * @param related read when it is asked for, since a feed's first lines may be read many times
 */
record PanelInput(
        LoadedFiles loaded,
        Function<Progress, Optional<Dataset>> related,
        Function<Optional<DefinedPanel>, Panel> panelAfter) {
    static PanelInput read(DataOptions data, Optional<DefinedPanel> running, Progress progress) {
        return keepsSettings(data, running)
                ? keepingSettings(data, running.orElseThrow(), progress)
                : replacingSettings(data, running, progress);
    }

    /** The settings that the files are read by, before anything is inferred. */
    static Settings given(DataOptions data, Optional<DefinedPanel> running) {
        return keepsSettings(data, running)
                ? data.panel().overridingRunning(running.orElseThrow().panel().settings())
                : data.panel().settings();
    }

    /** Finds the mistakes in the settings that no data can mend, before data is waited for. */
    static void requireUsable(DataOptions data, Optional<DefinedPanel> running) {
        Settings given = given(data, running);
        boolean keepsSettings = keepsSettings(data, running);
        if (keepsSettings
                && new SettingsChange(running.orElseThrow().panel().settings(), given)
                        .keys()
                        .allMatch(FileKeys::isLayout)) {
            return;
        }
        // A running panel has only the name of its related file.
        FileKeys.requireFiles(keepsSettings ? given.without(Training.RELATED) : given);
        Settings named = given.withDefault("name", data.panelName());
        List<Optional<String>> objections = Stream.of("5m", "1d", "1w", "1mo", "1y")
                .map(step -> named.withDefault("step", step))
                .flatMap(stepped -> Stream.of(stepped, stepped.withDefault("values.interval", "1s")))
                .map(PanelInput::objectionTo)
                .toList();
        if (objections.stream().distinct().count() == 1 && objections.get(0).isPresent()) {
            throw new InputException(objections.get(0).get());
        }
    }

    private static Optional<String> objectionTo(Settings settings) {
        try {
            KnownSettings.check(Panel.of(FileKeys.withoutFiles(settings, Progress.SILENT)));
            return Optional.empty();
        } catch (InputException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    Readings readings() {
        return loaded.readings();
    }

    /**
     * The file's own series. One that only the attribute file names would hold the first steps open. Where absent rows
     * are zeros, one that starts after these frames is left for later, since it would be 0 from now on.
     */
    static Catalog declared(Readings readings, List<Frame> frames) {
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

    private static boolean keepsSettings(DataOptions data, Optional<DefinedPanel> running) {
        return running.isPresent() && data.panel().file().isEmpty();
    }

    private static PanelInput replacingSettings(DataOptions data, Optional<DefinedPanel> running, Progress progress) {
        LoadedFiles loaded = data.read(running, progress);
        Panel panel =
                FileKeys.withLayout(loaded.readings().panel(), data.panel().inFile());
        return new PanelInput(
                loaded, told -> RelatedFile.read(data.files().settings(), panel.grid(), told), unused -> panel);
    }

    /** Someone may change the panel while the files are read, so only what this command changed is carried over. */
    private static PanelInput keepingSettings(DataOptions data, DefinedPanel running, Progress progress) {
        LoadedFiles loaded = data.readFor(running, progress);
        Settings before = running.panel().settings();
        Panel after = FileKeys.withLayout(loaded.readings().panel(), before);
        if (!after.settings().equals(before)) {
            KnownSettings.check(after);
        }
        SettingsChange change = new SettingsChange(before, after.settings());
        return new PanelInput(
                loaded,
                told -> data.panel().relatedForRunning(running.panel(), told),
                newest -> Panel.of(change.applyTo(newest.orElse(running).panel().settings())));
    }
}
