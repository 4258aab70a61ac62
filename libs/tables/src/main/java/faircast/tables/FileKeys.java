package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.tables.layout.ReadOptions;
import faircast.tables.table.Dialect;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The settings that say where files are and how to read them. Only its {@link #withLayout layout} is kept with a panel. */
public final class FileKeys {
    public static final String COVARIATES = "covariates";

    /** A file is given as {@code series: a.csv}, or as a section with {@code path} and the keys of its dialect. */
    public static final List<String> KEYS = Stream.of(
                    ReadOptions.KEYS.stream(),
                    Stream.of(
                            VersionChanges.KEY,
                            "series",
                            "series.path",
                            "series.id",
                            "edges",
                            "edges.path",
                            "events",
                            "events.path",
                            "covariates.*",
                            "covariates.*.path"),
                    ReadOptions.KEYS.stream().map(key -> "covariates.*." + key),
                    Stream.of(
                                    Stream.of("path"),
                                    ReadOptions.KEYS.stream(),
                                    Panel.KEYS.stream().filter(key -> key.startsWith("values.")))
                            .flatMap(keys -> keys)
                            .map(key -> Training.RELATED + "." + key),
                    Stream.of("file", "series", "edges", "events", "covariates.*", Training.RELATED)
                            .flatMap(section -> Dialect.KEYS.stream().map(key -> section + "." + key)))
            .flatMap(keys -> keys)
            .toList();

    private FileKeys() {}

    /** The panel as a cluster keeps it: with what some settings say of its data's layout, for a later file that comes without them. */
    public static Panel withLayout(Panel panel, Settings from) {
        TreeMap<String, List<String>> entries = new TreeMap<>(panel.settings().entries());
        entries.putAll(layoutIn(from).entries());
        return Panel.of(new Settings(entries));
    }

    /** Refuses settings that name a file which is not there. */
    public static void requireFiles(Settings settings) {
        settings.entries().keySet().stream()
                .filter(FileKeys::isPath)
                .flatMap(key -> path(settings, key).stream())
                .filter(path -> !Files.exists(path))
                .findFirst()
                .ifPresent(path -> {
                    throw new InputException("cannot read " + path + ": there is no such file");
                });
    }

    public static boolean namesSeriesFile(Settings settings) {
        return path(settings, "series").isPresent();
    }

    /**
     * A running panel's settings, to read more of the same files by. Only what the panel cannot know is taken from the
     * command's: where the other files are, and the layout if the panel has none.
     */
    public static Settings forMoreData(Settings running, Settings commands) {
        TreeMap<String, List<String>> entries = new TreeMap<>(commands.entries());
        entries.keySet().removeIf(key -> !key.matches("(series|edges)(\\..*)?|covariates\\..*"));
        entries.putAll(running.entries());
        if (layoutIn(running).entries().isEmpty()) {
            entries.putAll(layoutIn(commands).entries());
        }
        return new Settings(entries);
    }

    /** The keys that say how the data files are read. */
    public static Settings layoutIn(Settings settings) {
        TreeMap<String, List<String>> entries = new TreeMap<>(settings.entries());
        entries.keySet().removeIf(key -> !isLayout(key));
        return new Settings(entries);
    }

    public static boolean isLayout(String key) {
        return key.matches("(file|columns|rows)(\\..*)?");
    }

    /** Whether a key's value is a path. */
    static boolean isPath(String key) {
        return key.matches("(series|edges|events|training\\.related|covariates\\.[^.]+)(\\.path)?");
    }

    static Optional<Path> path(Settings settings, String section) {
        String key = settings.has(section) ? section : section + ".path";
        try {
            return settings.text(key).map(Path::of);
        } catch (InvalidPathException e) {
            throw settings.invalid(key, "must be a path");
        }
    }

    /** Whether a key is the events file's path or dialect. Any other key below {@code events} is an event. */
    static boolean describesEventsFile(String key) {
        return key.matches("events(\\.(path|" + String.join("|", Dialect.KEYS) + "))?");
    }

    /**
     * The settings that travel with the panel. A covariate's file and a related file are now only named, and the events
     * file has been read into them.
     */
    public static Settings withoutFiles(Settings settings, Progress progress) {
        TreeMap<String, List<String>> entries =
                new TreeMap<>(EventsFile.expand(settings, progress).entries());
        entries.keySet().removeIf(FileKeys::describesEventsFile);
        entries.keySet().removeIf(key -> key.matches("(series|edges|file|columns|rows)(\\..*)?|covariates\\..*"));
        entries.remove(Training.RELATED + ".path");
        relatedFileName(settings).ifPresent(name -> entries.put(Training.RELATED, List.of(name)));
        List<String> covariates = Stream.concat(
                        settings.texts(COVARIATES).stream(), settings.namesUnder(COVARIATES).stream())
                .distinct()
                .toList();
        return covariates.isEmpty() ? new Settings(entries) : new Settings(entries).with(COVARIATES, covariates);
    }

    private static Optional<String> relatedFileName(Settings settings) {
        Optional<Path> file = path(settings, Training.RELATED);
        if (file.isEmpty() && !settings.namesUnder(Training.RELATED).isEmpty()) {
            throw new InputException(Training.RELATED + " has settings but no file; give that as " + Training.RELATED
                    + ".path, or remove them with --set " + Training.RELATED + "=");
        }
        return file.map(
                path -> Objects.requireNonNullElse(path.getFileName(), path).toString());
    }
}
