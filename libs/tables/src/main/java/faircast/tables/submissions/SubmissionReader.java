package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.KeptNotes;
import faircast.tables.cells.CellText;
import faircast.tables.submissions.Submissions.OnInvalid;
import faircast.tables.submissions.Submissions.TruthHints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Reads files of forecasts, folders of them and hubs.
 *
 * @param target the hubverse target, if the user named one
 * @param settings the panel's, for the zone of times without an offset and for the rows to keep
 */
public record SubmissionReader(
        Optional<String> target, Settings settings, OnInvalid onInvalid, TruthFile truth, Progress progress) {
    private static final int MAX_NAMED = 5;

    /** All the files, read for one target. The readers' notes wait, since the pass may prove to be of the wrong one. */
    private record Pass(List<FileForecasts> files, ReadContext options, List<String> notes) {}

    /** Throws {@link InputException} only if no submission is left to score. */
    public Submissions read(List<Path> paths) {
        List<ForecastFile> files = ForecastFile.allOf(paths, progress);
        Optional<HubFolder> hub = HubFolder.among(paths);
        Optional<HubRules> rules = hub.map(found -> HubRules.of(found, progress));
        Pass pass = pass(
                files,
                target.or(() -> rules.flatMap(own -> own.targets().stream().findFirst())));
        Optional<Targets.Choice> choice = choose(pass, rules);
        Optional<String> chosen = choice.map(Targets.Choice::target);
        if (chosen.isPresent() && !chosen.equals(pass.options().targets().read())) {
            pass = pass(files, chosen);
        }
        pass.notes().forEach(progress::note);
        noteSkipped(pass.files());
        Agreement agreed = new Agreement(
                pass.files(),
                chosen.map(rules.orElse(HubRules.NONE)::requiredLevels).orElse(Set.of()));
        if (agreed.valid().isEmpty()) {
            throw agreed.invalid().isEmpty()
                    ? new InputException(paths.get(0) + " has no quantile forecast with a horizon of 0 or more")
                    : InvalidSubmission.nothingLeft(agreed.invalid());
        }
        List<String> notes = new ArrayList<>();
        choice.flatMap(Targets.Choice::why).ifPresent(notes::add);
        unused(pass.files(), chosen).ifPresent(notes::add);
        return new Submissions(
                agreed.valid(),
                agreed.invalid(),
                files.stream().map(ForecastFile::path).toList(),
                hub,
                chosen,
                notes,
                new TruthHints(
                        agreed.seriesColumns(),
                        union(pass, ReadContext::offsets),
                        pass.options().taskColumns().usedKeys(),
                        union(pass, ReadContext::endDays)));
    }

    private Pass pass(List<ForecastFile> files, Optional<String> wanted) {
        ReadContext options =
                new ReadContext(new Targets(wanted), new TaskColumns(settings, truth.survey()), Panel.zoneOf(settings));
        KeptNotes kept = new KeptNotes(files.size() == 1 ? progress : Progress.SILENT);
        List<FileForecasts> read = new ArrayList<>();
        for (ForecastFile file : files) {
            read.add(new FileForecasts(file, options.fresh(), onInvalid, kept));
            if (files.size() > 1) {
                progress.at("reading the forecasts", read.size(), files.size());
            }
        }
        options.taskColumns().requireMatches();
        return new Pass(read, options, kept.notes());
    }

    /** Absent if the files name no target. */
    private Optional<Targets.Choice> choose(Pass pass, Optional<HubRules> rules) {
        Targets found = pass.options().targets();
        boolean hasFaults =
                pass.files().stream().anyMatch(file -> !file.invalid().isEmpty());
        if (found.all().isEmpty() && (target.isEmpty() || hasFaults)) {
            return Optional.empty();
        }
        return Optional.of(target.map(found::named)
                .orElseGet(() -> found.choose(truth.survey().targets(), rules)));
    }

    private void noteSkipped(List<FileForecasts> files) {
        SortedMap<String, Long> skipped = new TreeMap<>();
        files.stream()
                .filter(file -> !file.valid().isEmpty() || file.invalid().isEmpty())
                .forEach(
                        file -> file.context().skipped().forEach((what, rows) -> skipped.merge(what, rows, Long::sum)));
        skipped.forEach((what, rows) -> progress.note("skipped " + CellText.counted(rows, "row") + " with " + what));
    }

    /** A sentence on the files that are neither scored nor invalid. */
    private static Optional<String> unused(List<FileForecasts> files, Optional<String> target) {
        List<String> models = files.stream()
                .filter(file -> file.valid().isEmpty() && file.invalid().isEmpty())
                .map(file -> file.file().model())
                .toList();
        if (models.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("There is no quantile forecast"
                + target.map(name -> " of \"" + name + "\"").orElse("")
                + " to score in " + CellText.counted(models.size(), "file") + " of "
                + CellText.shown(models.stream().distinct().toList(), MAX_NAMED) + ".");
    }

    private static <T> Set<T> union(Pass pass, Function<ReadContext, Set<T>> part) {
        return pass.files().stream()
                .filter(file -> !file.valid().isEmpty())
                .flatMap(file -> part.apply(file.context()).stream())
                .collect(Collectors.toSet());
    }
}
