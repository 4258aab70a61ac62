package faircast.benchmarks.training;

import faircast.benchmarks.training.Table.Column;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What was measured in one run, by the title of its column. */
record Figures(Map<String, Double> byTitle) {
    static Figures of(Run run, List<Column> columns) {
        return new Figures(columns.stream()
                .collect(Collectors.toMap(
                        Column::title, column -> column.figure().applyAsDouble(run))));
    }

    double get(String title) {
        return Objects.requireNonNull(byTitle.get(title), () -> "the run has no figure called " + title);
    }
}
