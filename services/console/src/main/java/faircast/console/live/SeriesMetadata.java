package faircast.console.live;

import faircast.core.panel.Catalog;
import faircast.kafka.panels.DefinedPanel;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a panel's definition says of one series. A coordinate that it lacks is NaN.
 *
 * @param searchText its id, name and attributes that are not numbers, in lower case, for search
 */
public record SeriesMetadata(
        String id,
        @Nullable String name,
        @Nullable String group,
        double latitude,
        double longitude,
        String searchText) {
    static SeriesMetadata of(String id, DefinedPanel defined) {
        Catalog catalog = defined.catalog();
        Optional<String> group = defined.panel().groups().of(id, catalog);
        Stream<String> attributes = Stream.ofNullable(catalog.series().get(id))
                .flatMap(entry -> entry.attributes().values().stream())
                .filter(text -> text.chars().anyMatch(Character::isLetter));
        return new SeriesMetadata(
                id,
                catalog.text(id, "name").orElse(null),
                group.orElse(null),
                catalog.latitude(id),
                catalog.longitude(id),
                Stream.concat(Stream.of(id), attributes)
                        .collect(Collectors.joining(" "))
                        .toLowerCase(Locale.ROOT));
    }

    public boolean hasPlace() {
        return !Double.isNaN(latitude) && !Double.isNaN(longitude);
    }
}
