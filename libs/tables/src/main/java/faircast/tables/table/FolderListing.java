package faircast.tables.table;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.cells.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the tables under a folder. */
public final class FolderListing {
    /** A hub takes Arrow files too. They are listed so that a model does not lose its rounds unnoticed. */
    private static final Pattern TABLE = Pattern.compile("(?i).*\\.(csv(\\.gz)?|parquet|arrow)");

    /** What Git, macOS, Jupyter and Spark leave beside the data. */
    private static final Pattern CLUTTER =
            Pattern.compile("(?i)\\..+|__MACOSX|_SUCCESS|_(common_)?metadata|readme(\\.\\w+)?");

    private FolderListing() {}

    /** In order of path. Other files are counted in a note. */
    public static List<Path> tablesIn(Path folder, Progress progress) {
        List<Path> all = filesIn(folder);
        List<Path> others = all.stream().filter(file -> !isTable(file)).toList();
        if (others.size() == all.size()) {
            throw new InputException("the folder " + folder + " holds no CSV or Parquet file");
        }
        if (!others.isEmpty()) {
            progress.note("passed over " + CellText.counted(others.size(), "file")
                    + " not named as CSV or Parquet, such as " + others.get(0));
        }
        return all.stream().filter(FolderListing::isTable).toList();
    }

    /** In order of path, without what other programs leave beside the data. */
    public static List<Path> filesIn(Path folder) {
        try (Stream<Path> found = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return found.filter(path -> !Files.isDirectory(path) && !isClutter(folder.relativize(path)))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot read the folder " + folder + ": " + e.getMessage(), e);
        }
    }

    private static boolean isTable(Path file) {
        return TABLE.matcher(file.toString()).matches();
    }

    private static boolean isClutter(Path relative) {
        for (Path part : relative) {
            if (CLUTTER.matcher(part.toString()).matches()) {
                return true;
            }
        }
        return false;
    }
}
