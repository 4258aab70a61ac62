package faircast.tables;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.catalog.UsedAttributes;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import faircast.tables.gather.CellSet;
import faircast.tables.gather.FileReadings;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.Placement;
import faircast.tables.gather.Spacing;
import faircast.tables.layout.ReadOptions;
import faircast.tables.layout.RowSample;
import faircast.tables.table.Dialect;
import faircast.tables.table.InputFile;
import faircast.tables.table.TableFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The readings in a panel's files, and how they were read.
 *
 * @param files the data files, and how each was read
 * @param settings those that were given, with those that were inferred
 * @param suggested more settings, under which the steps would be dated as the files date them
 */
public record LoadedFiles(
        Readings readings, List<FileReadings> files, Settings settings, Settings suggested, Versions versions) {
    FileReadings first() {
        return files.get(0);
    }

    /**
     * @param expected ids that another file has
     * @param running the panel that the files are sent to, whose calendar they keep and whose series they add to
     */
    static LoadedFiles of(
            List<InputFile> inputs,
            Settings given,
            List<String> expected,
            Optional<PanelDeclaration> running,
            Progress progress) {
        ReadOptions options = new ReadOptions(
                given, "", Ids.NONE, inColumns(given), UsedAttributes.of(given).names(), "");
        RowSample sample = sampleOf(inputs.get(0), options, progress);
        Map<String, Map<String, String>> declared =
                PanelDeclaration.attributes(given, expected.isEmpty() ? sample.possibleIds() : expected, progress);
        Catalog before = running.map(PanelDeclaration::catalog).orElse(Catalog.EMPTY);
        Ids known = new Ids(declared.keySet()).and(expected).and(before.series().keySet());
        List<FileReadings> files = readAll(inputs, sample, options.withKnownIds(known), progress);
        GatheredReadings all = MergedFiles.of(files, inputs, progress);
        Optional<Spacing> spacing = Spacing.of(all.values(), all.ids().size());
        Settings stepped = SettingsInference.complete(given, inputs.get(0), all.values(), spacing, progress);
        StepSize step = Panel.gridOf(stepped).size();
        Optional<CalendarInference> calendar = spacing.filter(unused -> running.isEmpty() && !step.hasClockTime())
                .map(each -> new CalendarInference(step, each, all.values().dates()));
        Settings settings = calendar.map(each ->
                        each.complete(stepped, given, files.get(0).layout().datedBy(), progress))
                .orElseGet(() -> keepingCalendar(stepped, running));
        Settings suggested = calendar.map(each -> each.suggestedFor(settings)).orElse(Settings.EMPTY);
        Panel panel = Panel.of(FileKeys.withoutFiles(settings, progress));
        List<String> series = seriesOf(all, declared.keySet(), panel, progress);
        Placement.Placed placed = ValuePlacement.place(all, series, panel, spacing, suggested, progress);
        NavigableMap<Long, double[]> values = placed.rows();
        if (values.isEmpty()) {
            throw files.get(0)
                    .source()
                    .error("there is no value to forecast ("
                            + files.get(0).layout().describe() + ")");
        }
        progress.note(summary(files, panel, series.size(), values, given));
        Map<String, NavigableMap<Long, double[]>> covariates =
                new CovariateReader(settings, panel, series, progress).read(all);
        Catalog catalog = catalogOf(all, series, declared, before, settings, progress);
        Set<String> fromFirstStep = new HashSet<>(declared.keySet());
        fromFirstStep.addAll(before.series().keySet());
        CellSet zeros = AbsentZeros.fill(panel, placed, series, fromFirstStep, progress);
        List<Frame> frames = framesOf(series, values, covariates);
        List<Frame> ahead = aheadOf(panel, series, values.keySet(), covariates);
        Readings readings = new Readings(panel, catalog, series, frames, ahead, placed.blanks(), zeros);
        Versions versions = new Versions(all, readings, spacing, fromFirstStep, covariates);
        return new LoadedFiles(readings, files, settings, suggested, versions);
    }

    /** The data with a frame for each step, and with its versions if they can be replayed. */
    public Dataset withVersions(Progress progress) {
        return VersionChanges.addTo(DatasetBuilder.build(readings, progress), versions, settings, progress);
    }

    /** What only the user can confirm about the files' values and columns. */
    List<Warning> warnings() {
        Stream<Warning> unfinished = files.stream()
                .flatMap(file -> file.unfinished().stream())
                .map(DataWarnings::unfinishedRows)
                .limit(2);
        return Stream.concat(DataWarnings.of(readings).stream(), unfinished).toList();
    }

    /** The same, with what the files lack. That means something only if they are meant to hold a whole panel. */
    List<Warning> warningsForWholePanel() {
        return Stream.concat(warnings().stream(), GapWarnings.of(readings).stream())
                .toList();
    }

    private static List<FileReadings> readAll(
            List<InputFile> inputs, RowSample first, ReadOptions options, Progress progress) {
        List<FileReadings> files = new ArrayList<>();
        Ids known = options.known();
        for (InputFile input : inputs) {
            files.add(FileReadings.read(
                    files.isEmpty() ? first : sampleOf(input, options, progress), options.withKnownIds(known)));
            known = known.and(files.get(files.size() - 1).gathered().series());
        }
        return files;
    }

    /** With another step the panel is refused anyway, and for that reason. */
    private static Settings keepingCalendar(Settings settings, Optional<PanelDeclaration> running) {
        return running.map(PanelDeclaration::panel)
                .filter(panel ->
                        panel.grid().size().equals(Panel.gridOf(settings).size()))
                .map(panel -> settings.withDefaults(panel.settings(), Panel.INFERRED_KEYS))
                .orElse(settings);
    }

    /** Where absent rows are zeros, a series of the series file needs no row to have values. */
    private static List<String> seriesOf(GatheredReadings all, Set<String> declared, Panel panel, Progress progress) {
        Set<String> ids = new TreeSet<>(all.series());
        Ids.lookalikes(all.series())
                .ifPresent(pair ->
                        progress.note(pair + " are kept as two series; if they are one, list its id in a series file"));
        List<String> withoutRows = declared.stream()
                .filter(id -> panel.absentIsZero() && !ids.contains(id))
                .sorted()
                .toList();
        if (!withoutRows.isEmpty()) {
            progress.note("the data has no row for " + CellText.counted(withoutRows.size(), "series")
                    + " of the series file, taken as 0 throughout: " + CellText.shown(withoutRows, 3));
        }
        ids.addAll(withoutRows);
        return withoutAggregates(List.copyOf(ids), panel, progress);
    }

    private static RowSample sampleOf(InputFile input, ReadOptions options, Progress progress) {
        return new RowSample(TableFile.of(input, new Dialect(options.settings(), "file"), progress), options);
    }

    /** The covariates that have no file of their own. */
    private static List<String> inColumns(Settings settings) {
        return Stream.of(FileKeys.COVARIATES, "hierarchy.attribute", Panel.KNOWN_AHEAD)
                .flatMap(key -> settings.texts(key).stream())
                .filter(name -> FileKeys.path(settings, FileKeys.COVARIATES + "." + name)
                        .isEmpty())
                .distinct()
                .toList();
    }

    static List<String> withoutAggregates(List<String> ids, Panel panel, Progress progress) {
        List<String> aggregates = ids.stream()
                .filter(id -> panel.hierarchy()
                        .filter(hierarchy -> hierarchy.isAggregate(id))
                        .isPresent())
                .toList();
        if (!aggregates.isEmpty()) {
            progress.note("left out the series " + CellText.shown(aggregates, 3)
                    + ", which the hierarchy adds up for itself");
        }
        return ids.stream().filter(id -> !aggregates.contains(id)).toList();
    }

    static List<Frame> framesOf(
            List<String> series,
            NavigableMap<Long, double[]> values,
            Map<String, NavigableMap<Long, double[]>> covariates) {
        List<Frame> frames = new ArrayList<>(values.size());
        values.forEach((step, row) -> {
            Map<String, double[]> others = new HashMap<>();
            covariates.forEach(
                    (name, rows) -> Optional.ofNullable(rows.get(step)).ifPresent(own -> others.put(name, own)));
            frames.add(new Frame(step, series, row, Map.copyOf(others)));
        });
        return frames;
    }

    static List<Frame> aheadOf(
            Panel panel,
            List<String> series,
            Set<Long> withValues,
            Map<String, NavigableMap<Long, double[]>> covariates) {
        NavigableMap<Long, Map<String, double[]>> byStep = new TreeMap<>();
        for (String name : panel.knownAhead()) {
            covariates.getOrDefault(name, new TreeMap<>()).forEach((step, row) -> {
                if (!withValues.contains(step)) {
                    byStep.computeIfAbsent(step, unused -> new HashMap<>()).put(name, row);
                }
            });
        }
        return byStep.entrySet().stream()
                .map(step -> Frame.ofCovariates(step.getKey(), series, step.getValue()))
                .toList();
    }

    /** The series file takes precedence over the data's own columns, and those over the running panel. */
    private static Catalog catalogOf(
            GatheredReadings all,
            List<String> series,
            Map<String, Map<String, String>> declared,
            Catalog running,
            Settings settings,
            Progress progress) {
        Map<String, Map<String, String>> attributes = new TreeMap<>();
        running.series().forEach((id, entry) -> attributes.put(id, entry.attributes()));
        attributes.putAll(declared);
        for (String id : series) {
            Map<String, String> own = new HashMap<>(attributes.getOrDefault(id, Map.of()));
            own.putAll(all.attributes().getOrDefault(id, Map.of()));
            own.putAll(declared.getOrDefault(id, Map.of()));
            attributes.put(id, own);
        }
        List<String> undeclared =
                series.stream().filter(id -> !declared.containsKey(id)).toList();
        if (!declared.isEmpty() && !undeclared.isEmpty()) {
            progress.note("the series file lacks " + CellText.counted(undeclared.size(), "series") + " of the data: "
                    + CellText.shown(undeclared, 3));
        }
        Catalog catalog = PanelDeclaration.catalogOf(attributes, settings, progress);
        List<String> inPanel = Stream.concat(series.stream(), running.series().keySet().stream())
                .distinct()
                .toList();
        UsedAttributes.of(settings).check(catalog, inPanel, progress);
        return catalog;
    }

    private static String summary(
            List<FileReadings> files,
            Panel panel,
            int seriesCount,
            NavigableMap<Long, double[]> values,
            Settings given) {
        Grid grid = panel.readingGrid();
        String step = grid.size().equals(panel.grid().size()) ? "" : "readings every " + grid.size() + ", ";
        return files.get(0).source().name() + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "") + ": "
                + files.get(0).layout().describe() + "; " + CellText.counted(seriesCount, "series") + ", " + step
                + "step "
                + panel.grid().size() + (given.has("step") ? "" : " (inferred)") + ", from "
                + grid.format(values.firstKey())
                + " to " + grid.format(values.lastKey());
    }
}
