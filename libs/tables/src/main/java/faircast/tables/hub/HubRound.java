package faircast.tables.hub;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A round, or many that differ only in their date.
 *
 * @param id the round's own id, or else the name of the column whose values are the ids
 * @param fileFormats empty unless they differ from the hub's
 */
record HubRound(String id, boolean isIdAColumn, List<ModelTask> tasks, List<String> fileFormats) {
    private static final List<String> DATES = List.of("reference_date", "origin_date", "forecast_date");

    /** A submission has every task's columns, whichever tasks it answers. */
    List<String> columns() {
        return tasks.stream()
                .flatMap(task -> task.ids().keySet().stream())
                .distinct()
                .toList();
    }

    /** The column of the date that horizons count from. */
    Optional<String> dateColumn() {
        return Stream.concat(DATES.stream(), Stream.of(id))
                .filter(columns()::contains)
                .sorted(Comparator.comparing(name -> !name.equals(id)))
                .filter(name -> tasks.stream()
                        .flatMap(task -> task.choices(name).all().stream())
                        .allMatch(HubTypes::isDate))
                .findFirst();
    }

    /** The dates at which it takes this target. */
    List<String> dates(Target target) {
        return dateColumn().stream()
                .flatMap(column -> tasks.stream()
                        .filter(task -> task.forecasts(target))
                        .flatMap(task -> task.choices(column).all().stream()))
                .distinct()
                .toList();
    }
}
