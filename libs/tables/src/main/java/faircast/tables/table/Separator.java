package faircast.tables.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the separator that cuts the most lines into the same number of cells, and the most cells into figures. */
final class Separator {
    /** Excel's way to declare it, on the first line. */
    static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)?\"?[,;\\t]*");

    /** The comma is last because it loses a tie: it is also a decimal mark. */
    private static final List<Character> USUAL = List.of('\t', ';', '|', ',');

    private static final int MAX_LINES = 200;
    private static final int MAX_CELLS = 40;

    private Separator() {}

    static char of(String start) {
        List<String> lines =
                start.lines().filter(line -> !line.isBlank()).limit(MAX_LINES).toList();
        Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
        if (declared.matches() && declared.group(1) != null) {
            return declared.group(1).charAt(0);
        }
        char best = ',';
        double bestScore = 0;
        for (char separator : USUAL) {
            double score = score(lines, separator);
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        // Spaces are in titles, names and times too, so they separate only when nothing else does.
        return bestScore < lines.size() * 0.1 && score(lines, ' ') > lines.size() * 0.7 ? ' ' : best;
    }

    private static double score(List<String> lines, char separator) {
        Map<Integer, List<List<String>>> byWidth = lines.stream()
                .map(line -> cut(line, separator))
                .filter(cells -> cells.size() > 1)
                .collect(Collectors.groupingBy(List::size));
        Map<String, CellKind> kinds = new HashMap<>();
        return byWidth.values().stream()
                .map(rows ->
                        rows.stream().mapToDouble(cells -> worth(cells, kinds)).sum())
                .max(Comparator.naturalOrder())
                .orElse(0.0);
    }

    private static double worth(List<String> cells, Map<String, CellKind> kinds) {
        long figures = cells.stream()
                .limit(MAX_CELLS)
                .filter(cell -> kinds.computeIfAbsent(cell, CellKind::of).isFigure())
                .count();
        return 0.5 + (double) figures / Math.min(MAX_CELLS, cells.size());
    }

    private static List<String> cut(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= line.length() && cells.size() < Limits.MAX_COLUMNS; i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                if (i > from || separator != ' ') {
                    cells.add(line.substring(from, i).replace("\"", "").strip());
                }
                from = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }
}
