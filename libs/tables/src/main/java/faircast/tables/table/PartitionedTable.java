package faircast.tables.table;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.cells.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table that is kept as a folder of files. Folders named as Hive names them, such as {@code as_of=2025-01-08}, stand
 * for columns that the files lack. It is joined into one temporary file, so that versions and filters apply across files.
 */
public final class PartitionedTable {
    private static final String HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern PART = Pattern.compile("(part[-_.]\\d|data_\\d{1,4}\\.[a-z]).*");

    private record Part(TableFile source, Map<String, String> fromPath) {
        Stream<String> names() {
            return Stream.concat(source.header().names().stream(), fromPath.keySet().stream());
        }
    }

    private PartitionedTable() {}

    /** Whether a folder's tables are laid out as Arrow, Spark and DuckDB write the parts of one. */
    public static boolean arePartsOfOne(Path folder, List<Path> files) {
        return files.stream()
                .map(folder::relativize)
                .allMatch(file -> !columnsIn(file).isEmpty()
                        || PART.matcher(String.valueOf(file.getFileName())).matches());
    }

    public static InputFile join(Path folder, List<Path> files, Dialect dialect, Progress progress) {
        List<Part> parts = files.stream()
                .map(file -> new Part(TableFile.of(file, dialect, progress), columnsIn(folder.relativize(file))))
                .toList();
        List<String> names = parts.stream().flatMap(Part::names).distinct().toList();
        Path joined = TempFiles.create();
        try (Writer out = Files.newBufferedWriter(joined)) {
            write(names, out);
            for (Part part : parts) {
                copy(part, names, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write a temporary file: " + e.getMessage(), e);
        }
        return InputFile.copyOf(folder.toString(), joined);
    }

    private static void copy(Part part, List<String> names, Writer out) throws IOException {
        try (Table table = part.source().open()) {
            int[] columns = names.stream().mapToInt(table.header()::indexOf).toArray();
            while (table.next()) {
                List<String> cells = new ArrayList<>();
                for (int at = 0; at < columns.length; at++) {
                    cells.add(
                            columns[at] >= 0
                                    ? table.text(columns[at])
                                    : part.fromPath().getOrDefault(names.get(at), ""));
                }
                write(cells, out);
            }
        }
    }

    private static void write(List<String> cells, Writer out) throws IOException {
        out.write(cells.stream().map(CellText::write).collect(Collectors.joining(",", "", "\n")));
    }

    private static Map<String, String> columnsIn(Path file) {
        Map<String, String> columns = new LinkedHashMap<>();
        for (int at = 0; at < file.getNameCount() - 1; at++) {
            String[] pair = file.getName(at).toString().split("=", 2);
            if (pair.length == 2) {
                columns.put(pair[0], pair[1].equals(HIVE_NULL) ? "" : decoded(pair[1], file));
            }
        }
        return columns;
    }

    /** A plus is itself here, as in {@code age_group=65+}. */
    private static String decoded(String text, Path file) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ": a % in a partition's name must be written %25", e);
        }
    }
}
