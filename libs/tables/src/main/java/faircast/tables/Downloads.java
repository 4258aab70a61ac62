package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.cells.CellText;
import faircast.tables.gather.VersionedReadings.AsOf;
import faircast.tables.table.Dialect;
import faircast.tables.table.FolderListing;
import faircast.tables.table.InputFile;
import faircast.tables.table.PartitionedTable;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Copies of one file that were saved on different days, and have those in their names or their folders'. */
public final class Downloads {
    private static final Pattern DATE = Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)[-_.]?(\\d\\d)[-_.]?(\\d\\d)");

    private Downloads() {}

    /** What a folder of data holds: the parts of one table, joined, or else downloads, oldest first. */
    public static List<InputFile> in(Path folder, Dialect dialect, Progress progress) {
        List<Path> files = FolderListing.filesIn(folder);
        if (!files.isEmpty() && PartitionedTable.arePartsOfOne(folder, files)) {
            return List.of(PartitionedTable.join(folder, files, dialect, progress));
        }
        List<String> names =
                files.stream().map(file -> folder.relativize(file).toString()).toList();
        List<String> dated = names.stream()
                .filter(name -> dateOf(name).isPresent())
                .sorted(Comparator.comparing((String name) -> dateOf(name).orElseThrow()))
                .toList();
        if (dated.isEmpty()) {
            throw new InputException("cannot read " + folder + ": it is a folder, and no file in it has a date in its"
                    + " name, as cases-2024-11-20.csv has; name the files in it");
        }
        Optional<String> odd = dated.stream()
                .filter(name -> !stemOf(name).equals(stemOf(dated.get(0))))
                .findFirst();
        if (odd.isPresent()) {
            throw new InputException(folder + " holds downloads of more than one file, such as " + dated.get(0)
                    + " and " + odd.get() + "; name those of one, oldest first");
        }
        List<String> others =
                names.stream().filter(name -> !dated.contains(name)).toList();
        if (!others.isEmpty()) {
            progress.note(folder + ": passed over " + CellText.counted(others.size(), "file")
                    + " with no date in the name: " + CellText.shown(others, 3));
        }
        return dated.stream().map(name -> InputFile.of(folder.resolve(name))).toList();
    }

    /** Each file's date, if there are several, named alike and given oldest first; otherwise none. */
    static List<AsOf> datesOf(List<InputFile> files) {
        List<AsOf> dates = new ArrayList<>();
        for (InputFile file : files) {
            Optional<AsOf> date = dateOf(file.origin())
                    .map(day -> new AsOf(Duration.ofDays(day.toEpochDay()).toMillis(), day.toString()))
                    .filter(own -> dates.isEmpty()
                            || own.millis() >= dates.get(dates.size() - 1).millis());
            if (date.isEmpty()
                    || !stemOf(file.origin()).equals(stemOf(files.get(0).origin()))) {
                return List.of();
            }
            dates.add(date.get());
        }
        return dates.stream().distinct().count() > 1 ? dates : List.of();
    }

    /** The last date in a name. */
    private static Optional<LocalDate> dateOf(String name) {
        return DATE.matcher(name).results().flatMap(Downloads::dayOf).reduce((earlier, later) -> later);
    }

    private static Stream<LocalDate> dayOf(MatchResult digits) {
        try {
            return Stream.of(LocalDate.of(
                    Integer.parseInt(digits.group(1)),
                    Integer.parseInt(digits.group(2)),
                    Integer.parseInt(digits.group(3))));
        } catch (DateTimeException notADate) {
            return Stream.empty();
        }
    }

    /** Without its dates, a time of day that follows one, and its extensions. */
    private static String stemOf(String name) {
        return name.replaceAll(DATE.pattern() + "([T_ -]?\\d\\d([-_.:]?\\d\\d){1,2}Z?)?", "")
                .replaceFirst("(?i)(\\.[a-z]{2,7})+$", "");
    }
}
