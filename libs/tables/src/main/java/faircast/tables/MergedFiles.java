package faircast.tables;

import faircast.core.Progress;
import faircast.tables.gather.FileReadings;
import faircast.tables.gather.GatheredReadings;
import faircast.tables.gather.VersionedReadings.AsOf;
import faircast.tables.table.InputFile;
import java.util.List;
import java.util.Optional;

/** Merges the readings of a panel's files, in order. */
final class MergedFiles {
    private MergedFiles() {}

    /** The first file's readings take in the others'. {@link Downloads} are kept as versions too. */
    static GatheredReadings of(List<FileReadings> files, List<InputFile> inputs, Progress progress) {
        GatheredReadings all = files.get(0).gathered();
        List<AsOf> dates = Downloads.datesOf(inputs);
        if (!dates.isEmpty()) {
            all.dateAs(dates.get(0));
        } else if (haveSeriesEach(files)) {
            progress.note("the files differ at the same times, so each is taken as a series of its own; if one revises"
                    + " another, give only the newest, or put its date in each name");
            nameAfterFiles(files, inputs);
        }
        // Beside a file of versions, a plain one holds what was known from the start.
        Optional<AsOf> undated = Optional.of(AsOf.ALWAYS)
                .filter(unused -> files.stream()
                        .anyMatch(file -> !file.gathered().versions().isEmpty()));
        undated.ifPresent(all::dateAs);
        for (int i = 1; i < files.size(); i++) {
            all.absorb(
                    files.get(i).gathered(),
                    files.get(i).source(),
                    dates.isEmpty() ? undated : Optional.of(dates.get(i)));
        }
        return all;
    }

    /** Whether each has one unnamed series, and they disagree at the same times. */
    private static boolean haveSeriesEach(List<FileReadings> files) {
        GatheredReadings first = files.get(0).gathered();
        return files.stream()
                        .allMatch(file -> file.layout().isSingleSeries()
                                && file.gathered().series().equals(first.series()))
                && first.series().size() == 1
                && files.stream().skip(1).anyMatch(file -> first.isContradictedBy(file.gathered()));
    }

    private static void nameAfterFiles(List<FileReadings> files, List<InputFile> inputs) {
        List<String> origins = inputs.stream().map(InputFile::origin).toList();
        List<String> names = origins.stream().map(SettingsInference::nameOf).toList();
        boolean namesDiffer = names.stream().distinct().count() == names.size();
        for (int i = 0; i < files.size(); i++) {
            files.get(i).gathered().rename((namesDiffer ? names : origins).get(i));
        }
    }
}
