package faircast.tables;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import faircast.tables.gather.FileReadings;
import faircast.tables.layout.AmbiguousLayout;
import faircast.tables.layout.Layout;
import faircast.tables.output.PanelWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the reader understood of some files, written as a panel file that reads them the same way. */
public final class Inspection {
    private static final List<String> FIRST_KEYS =
            List.of("name", "step", "zone", Panel.WEEK_ENDS, Panel.STEP_STARTS, Panel.STEP_LABEL);

    private final LoadedFiles loaded;
    private final Dataset data;
    private final List<String> notes;
    private final List<String> questions;

    private Inspection(LoadedFiles loaded, Dataset data, List<String> notes, List<String> questions) {
        this.loaded = loaded;
        this.data = data;
        this.notes = notes;
        this.questions = questions;
    }

    /**
     * Where another command would stop to ask which column to forecast, this goes on with the first, and says so. It also
     * takes the settings that date the steps as the files do.
     */
    public static Inspection of(DataFiles files, Progress progress) {
        return DataFiles.withUserErrors(() -> {
            List<String> questions = new ArrayList<>();
            Settings settings = files.allSettings();
            while (true) {
                KeptNotes noting = new KeptNotes(progress);
                try {
                    LoadedFiles loaded = LoadedFiles.of(files.inputs(), settings, List.of(), Optional.empty(), noting);
                    if (loaded.suggested().entries().isEmpty()) {
                        return new Inspection(
                                loaded, DatasetBuilder.build(loaded.readings(), noting), noting.notes(), questions);
                    }
                    settings = settings.withDefaults(loaded.suggested(), Panel.INFERRED_KEYS);
                } catch (AmbiguousLayout e) {
                    questions.add(e.getMessage() + " (for now: " + e.provisional() + ")");
                    settings = settings.with(e.key(), e.provisional());
                }
            }
        });
    }

    public Panel panel() {
        return data.panel();
    }

    /** A panel file to be kept in a folder, with the findings as comments above the settings. */
    public String asPanelFile(Path folder) {
        StringBuilder text = new StringBuilder(panelFile(findings(), settings(), folder));
        for (Warning warning : loaded.warningsForWholePanel()) {
            Map<String, List<String>> remedy = warning.remedy().entries();
            String advice = switch (remedy.size()) {
                case 0 -> "";
                case 1 -> " If so, use the next line.";
                default -> " If so, use the next lines, in place of any with the same keys.";
            };
            text.append('\n').append(comment("Check: " + warning.finding() + "." + advice));
            remedy.forEach((key, values) -> text.append("# ").append(PanelWriter.line(key, values)));
        }
        return text.toString();
    }

    /** The same for findings and settings that came from elsewhere. */
    public static String panelFile(List<String> findings, Settings settings, Path folder) {
        StringBuilder text = new StringBuilder();
        findings.forEach(line -> text.append(comment(line)));
        text.append('\n');
        settings.entries().keySet().stream()
                .sorted(Comparator.comparing(
                        key -> FIRST_KEYS.contains(key) ? FIRST_KEYS.indexOf(key) : FIRST_KEYS.size()))
                .forEach(key -> text.append(PanelWriter.line(
                        key, FileKeys.isPath(key) ? relative(settings.texts(key), folder) : settings.texts(key))));
        return text.toString();
    }

    private List<String> findings() {
        Grid grid = data.panel().grid();
        DoubleSummaryStatistics values = data.frames().stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.values()))
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        List<String> lines = new ArrayList<>();
        lines.add("shape:      " + loaded.first().layout().describe());
        lines.add("step:       " + grid.size()
                + (grid.size().unit() == StepSize.Unit.WEEK ? ", ending " + Settings.word(grid.weekEnds()) : ""));
        lines.add("zone:       " + grid.zone()
                + (loaded.settings().has("zone") || !grid.size().hasClockTime()
                        ? ""
                        : " (the default; set zone if the times are local)"));
        lines.add("series:     " + data.series().size() + " (" + CellText.shown(data.series(), 3) + ")");
        lines.add("range:      " + grid.format(data.firstStep()) + " to " + grid.format(data.lastStep()));
        lines.add("values:     " + values.getCount() + ", from " + CellText.plain(values.getMin()) + " to "
                + CellText.plain(values.getMax()));
        lines.add("gaps:       " + gaps(values.getCount()));
        lines.add("duplicates: "
                + (loaded.files().stream().anyMatch(FileReadings::hasDuplicates) ? "some; see below" : "none"));
        lines.add("attributes: "
                + (data.catalog().attributeNames().isEmpty()
                        ? "none"
                        : CellText.shown(data.catalog().attributeNames(), 12)));
        notes.stream()
                .filter(note -> !note.contains(loaded.first().layout().describe()))
                .forEach(note -> lines.add("note:       " + note));
        FindingNotes.of(data).forEach(line -> lines.add((line.startsWith(" ") ? "          " : "note:       ") + line));
        questions.forEach(question -> lines.add("to decide:  " + question));
        return lines;
    }

    private String gaps(long valueCount) {
        List<Frame> frames = data.frames();
        long emptySteps = data.lastStep() - data.firstStep() + 1 - frames.size();
        long missing = (long) frames.size() * data.series().size() - valueCount;
        List<String> parts = new ArrayList<>();
        if (emptySteps > 0) {
            int after = 1;
            while (frames.get(after).step() == frames.get(after - 1).step() + 1) {
                after++;
            }
            parts.add(CellText.counted(emptySteps, "step") + " with no value at all, the first "
                    + data.panel().grid().format(frames.get(after - 1).step() + 1));
        }
        if (missing > 0) {
            long inLast = Arrays.stream(frames.get(frames.size() - 1).values())
                    .filter(Double::isNaN)
                    .count();
            parts.add(CellText.counted(missing, "missing value") + ", " + inLast + " of them in the last step");
        }
        return parts.isEmpty() ? "none" : String.join("; ", parts);
    }

    /** What was inferred is written out, so that the next download is read the same way. */
    private Settings settings() {
        Layout layout = loaded.first().layout();
        Settings settings = withDefault(
                loaded.settings(), "columns.time", layout.names(layout.time().columns()));
        settings = withDefault(settings, "columns.series", layout.names(layout.ids()));
        settings = withDefault(
                settings, "columns.value", layout.measure().isEmpty() ? List.of() : List.of(layout.measure()));
        return withDefault(
                settings,
                "file.dates",
                loaded.first().style().map(Settings::word).stream().toList());
    }

    private static Settings withDefault(Settings settings, String key, List<String> values) {
        return settings.has(key) || values.isEmpty() ? settings : settings.with(key, values);
    }

    private static List<String> relative(List<String> paths, Path folder) {
        Path from = folder.toAbsolutePath().normalize();
        return paths.stream()
                .map(path -> from.relativize(Path.of(path).toAbsolutePath().normalize())
                        .toString())
                .toList();
    }

    private static String comment(String line) {
        return "# " + line.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "\n";
    }
}
