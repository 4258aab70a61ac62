package faircast.fairness.report;

import java.util.List;

/**
 * What the search for the worst-served slices has found.
 *
 * @param searched how many slices it compared, or why there was no search that these steps could confirm
 * @param confirmed at most one for each measure, the clearest first
 */
public record Slices(Figure searched, List<Slice> confirmed) {
    public static final Slices UNSEARCHED = none("there was no search");

    public static Slices none(String reason) {
        return new Slices(Figure.absent(reason), List.of());
    }
}
