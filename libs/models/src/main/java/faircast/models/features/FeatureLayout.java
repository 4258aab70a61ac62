package faircast.models.features;

import faircast.models.features.Feature.Kind;
import java.util.ArrayList;
import java.util.List;

/** Features side by side in a row. The row's width, and each feature's place in it, follow from their order. */
public final class FeatureLayout<S> {
    private final List<Feature<S>> features;
    private final List<Span> spans = new ArrayList<>();
    private final int width;

    /** Where a feature is in a row: from column {@code from}, inclusive, to {@link #to}, exclusive. */
    public record Span(String name, Kind kind, int from, int width) {
        public int to() {
            return from + width;
        }
    }

    public FeatureLayout(List<Feature<S>> features) {
        this.features = List.copyOf(features);
        int from = 0;
        for (Feature<S> feature : features) {
            spans.add(new Span(feature.name(), feature.kind(), from, feature.width()));
            from += feature.width();
        }
        this.width = from;
    }

    List<Feature<S>> features() {
        return features;
    }

    public int width() {
        return width;
    }

    /** The features of these kinds, in the row's order. */
    public List<Span> spans(Kind... kinds) {
        List<Kind> wanted = List.of(kinds);
        return spans.stream().filter(span -> wanted.contains(span.kind())).toList();
    }

    /** The feature of a kind that the row has exactly one of. */
    public Span only(Kind kind) {
        List<Span> found = spans(kind);
        if (found.size() != 1) {
            throw new IllegalStateException("the row has " + found.size() + " features of kind " + kind + ", not 1");
        }
        return found.get(0);
    }

    /** A name for each column of the row, such as {@code level} or {@code change: lag 2}. */
    public List<String> columnNames() {
        return features.stream()
                .flatMap(feature -> feature.columns().stream()
                        .map(label -> label.isEmpty() ? feature.name() : feature.name() + ": " + label))
                .toList();
    }
}
