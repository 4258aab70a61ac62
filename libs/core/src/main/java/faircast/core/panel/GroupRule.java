package faircast.core.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What puts a series in one group of a {@link NamedGrouping}. */
public sealed interface GroupRule {
    /** Gives a series' group, which is absent if the series lacks an attribute. */
    interface Lookup {
        Optional<String> groupOf(String series);
    }

    /** The rule as it applies to these series. It may read all of them, so keep the result. */
    Lookup in(Catalog catalog);

    /** The value of an attribute, or the largest of some shares. */
    record Attributes(Groups groups) implements GroupRule {
        @Override
        public Lookup in(Catalog catalog) {
            return series -> groups.of(series, catalog);
        }
    }

    /** A number's band, with one label for each band, from the lowest. */
    record Cut(String attribute, Bands bands, List<String> labels) implements GroupRule {
        @Override
        public Lookup in(Catalog catalog) {
            return series -> {
                double number = catalog.number(series, attribute);
                return Double.isNaN(number) ? Optional.empty() : Optional.of(labels.get(bands.of(number)));
            };
        }
    }

    /**
     * A number's band, among so many that hold about as many series each. The cuts move as series join, so a band is named
     * by its rank, and keeps its alerts and its correction.
     */
    record EvenBands(String attribute, int count) implements GroupRule {
        @Override
        public Lookup in(Catalog catalog) {
            return new Cut(attribute, EvenBandsCache.bandsOf(this, catalog), labels()).in(catalog);
        }

        /** From the lowest, which always has series. */
        List<String> labels() {
            return IntStream.rangeClosed(1, count)
                    .mapToObj(rank -> rank + " of " + count)
                    .toList();
        }
    }

    /** A group of each of several rules at once, as in {@code black & small}. */
    record Crossing(List<GroupRule> parts) implements GroupRule {
        @Override
        public Lookup in(Catalog catalog) {
            List<Lookup> lookups = parts.stream().map(part -> part.in(catalog)).toList();
            return series -> {
                List<String> names = new ArrayList<>();
                lookups.forEach(lookup -> lookup.groupOf(series).ifPresent(names::add));
                return names.size() == parts.size() ? Optional.of(String.join(" & ", names)) : Optional.empty();
            };
        }
    }
}
