package faircast.tables;

import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules.Combine;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.catalog.UsedAttributes;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import faircast.tables.gather.FileReadings;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.Placement;
import faircast.tables.gather.Spacing;
import faircast.tables.layout.ReadOptions;
import faircast.tables.layout.RowSample;
import faircast.tables.table.Dialect;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The readings in a panel's files, and how they were read.
 *
 * @param files the data files, and how each was read
 * @param settings those that were given, with those that were inferred
 */
record LoadedFiles(Readings readings, List<FileReadings> files, Settings settings) {
    FileReadings first() {
        return files.get(0);
    }

    /**
     * @param expected ids that another file has
     * @param running what a running panel has declared, which the files add to
     */
    static LoadedFiles of(List<Path> paths, Settings given, List<String> expected, Catalog running, Progress progress) {
        ReadOptions options = new ReadOptions(
                given, "", Ids.NONE, inColumns(given), UsedAttributes.of(given).names(), "");
        RowSample sample = sampleOf(paths.get(0), options, progress);
        Map<String, Map<String, String>> declared =
                PanelDeclaration.attributes(given, expected.isEmpty() ? sample.possibleIds() : expected, progress);
        List<FileReadings> files = new ArrayList<>();
        Ids known =
                new Ids(declared.keySet()).and(expected).and(running.series().keySet());
        for (Path path : paths) {
            files.add(FileReadings.read(
                    files.isEmpty() ? sample : sampleOf(path, options, progress), options.withKnownIds(known)));
            known = known.and(files.get(files.size() - 1).gathered().series());
        }
        GatheredReadings all = merged(files, paths, progress);
        Optional<Spacing> spacing = Spacing.of(all.values(), all.ids().size());
        Settings settings = SettingsInference.complete(given, paths.get(0), all.values(), spacing, progress);
        Panel panel = Panel.of(FileKeys.withoutFiles(settings, progress));
        List<String> series = withoutAggregates(all.series(), panel, progress);
        Ids.lookalikes(series)
                .ifPresent(pair ->
                        progress.note(pair + " are kept as two series; if they are one, list its id in a series file"));
        Placement placement = new Placement(panel.readingGrid(), series);
        long early = earlyMillis(spacing, panel);
        NavigableMap<Long, double[]> values =
                valuesOf(new Placement.Input(all.values(), all.ids(), early), placement, panel, spacing, progress);
        if (values.isEmpty()) {
            throw files.get(0)
                    .source()
                    .error("there is no value to forecast ("
                            + files.get(0).layout().describe() + ")");
        }
        progress.note(summary(files, panel, series.size(), values, given));
        Map<String, NavigableMap<Long, double[]>> covariates =
                new CovariateReader(settings, panel, series, progress).read(all, early);
        Catalog catalog = catalogOf(all, series, declared, running, settings, progress);
        List<Frame> frames = framesOf(series, values, covariates);
        List<Frame> ahead = aheadOf(panel, series, values.keySet(), covariates);
        return new LoadedFiles(new Readings(panel, catalog, series, frames, ahead), files, settings);
    }

    private static RowSample sampleOf(Path path, ReadOptions options, Progress progress) {
        return new RowSample(TableFile.of(path, new Dialect(options.settings(), "file"), progress), options);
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

    /**
     * Merges the files in order. If each has one unnamed series and they disagree at the same times, they are different
     * series, named after the files.
     */
    private static GatheredReadings merged(List<FileReadings> files, List<Path> paths, Progress progress) {
        GatheredReadings all = files.get(0).gathered();
        boolean fileEach = files.stream()
                        .allMatch(file -> file.layout().isSingleSeries()
                                && file.gathered().series().equals(all.series()))
                && all.series().size() == 1
                && files.stream().skip(1).anyMatch(file -> all.isContradictedBy(file.gathered()));
        if (fileEach) {
            progress.note(
                    "the files differ at the same times, so each is taken as a series of its own; if one revises another, give only the newest");
        }
        boolean namesDiffer =
                paths.stream().map(SettingsInference::nameOf).distinct().count() == paths.size();
        for (int i = 0; i < files.size(); i++) {
            if (fileEach) {
                files.get(i)
                        .gathered()
                        .rename(
                                namesDiffer
                                        ? SettingsInference.nameOf(paths.get(i))
                                        : paths.get(i).toString());
            }
            if (i > 0) {
                all.absorb(files.get(i).gathered(), files.get(i).source());
            }
        }
        return all;
    }

    private static List<String> withoutAggregates(List<String> ids, Panel panel, Progress progress) {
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

    static long earlyMillis(Optional<Spacing> spacing, Panel panel) {
        return spacing.filter(each -> each.size().equals(panel.values().interval()))
                .map(Spacing::earlyMillis)
                .orElse(0L);
    }

    static NavigableMap<Long, double[]> valuesOf(
            Placement.Input input, Placement placement, Panel panel, Optional<Spacing> spacing, Progress progress) {
        boolean combines =
                panel.settings().has("values.combine") || panel.values().cumulative();
        boolean atStep = panel.values().interval().equals(panel.grid().size());
        boolean finer = spacing.filter(each ->
                        each.size().nominal().compareTo(panel.grid().size().nominal()) < 0)
                .isPresent();
        Optional<Long> partFilled = combines && atStep && finer ? placement.partFilled(input) : Optional.empty();
        if (atStep && !finer) {
            placement.relabelling(input).ifPresent(example -> progress.note(labelling(panel.grid()) + ": " + example));
        }
        Optional<Combine> combine = Optional.of(panel.values().combine()).filter(unused -> combines);
        NavigableMap<Long, double[]> values = placement.place(input, panel.values()::screen, combine);
        if (partFilled.isPresent() && values.size() > 1 && values.remove(partFilled.get()) != null) {
            progress.note("left out 1 part-filled step, " + panel.grid().format(partFilled.get())
                    + ", in which the readings stop early");
        }
        return values;
    }

    private static String labelling(Grid grid) {
        return grid.size().unit() == StepSize.Unit.WEEK
                ? "a week is labelled by its last day (week-ends)"
                : "a step is labelled by its start";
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

    private static List<Frame> aheadOf(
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
