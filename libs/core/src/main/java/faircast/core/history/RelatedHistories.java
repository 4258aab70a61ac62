package faircast.core.history;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Makes the histories that a panel borrows, the same in a backtest and in the trainer.
 *
 * <p>Related series may be in other units, so they keep their own value rules. What they take from the borrower is the
 * task: its horizon, its levels and, unless they have their own, its smoothing. They have no attributes or covariates.
 */
public final class RelatedHistories {
    /** The most that one source lends, counted as series times steps. At 8 bytes each, that is 40 MB. */
    public static final int MAX_VALUES = 5_000_000;

    private RelatedHistories() {}

    /**
     * A history for each data set, for {@link History#withRelated}. Each is whole, whatever either panel's
     * {@code history} is.
     *
     * @throws IllegalArgumentException if one is not on the borrower's grid
     */
    public static List<History> of(Panel borrower, List<Dataset> related) {
        return related.stream().map(data -> historyOf(borrower, data)).toList();
    }

    /** How two panels' steps differ, in a phrase for the user; absent if one can borrow from the other. */
    public static Optional<String> gridMismatch(Panel borrower, Panel lender) {
        String own = describe(borrower.grid());
        String other = describe(lender.grid());
        return own.equals(other)
                ? Optional.empty()
                : Optional.of(lender.name() + " has " + other + ", and " + borrower.name() + " has " + own);
    }

    /** All that decides which step a time is in. */
    private static String describe(Grid grid) {
        ZoneId zone = grid.zone().normalized();
        return "steps of " + grid.size()
                + (grid.size().unit() == StepSize.Unit.WEEK ? " that end on " + Settings.word(grid.weekEnds()) : "")
                + grid.firstDay()
                        .map(unused ->
                                " from " + grid.withLabel(Grid.Label.START).format(grid.stepOf(0) + 1))
                        .orElse("")
                + " in " + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId());
    }

    private static History historyOf(Panel borrower, Dataset related) {
        gridMismatch(borrower, related.panel()).ifPresent(mismatch -> {
            throw new IllegalArgumentException(mismatch);
        });
        SortedMap<String, List<String>> entries = new TreeMap<>();
        copy(borrower, "step(-.*)?|zone|week-ends|horizon|quantiles|screen|values\\.smooth", entries);
        copy(related.panel(), "name|values\\..*", entries);
        List<Frame> frames = related.frames().stream()
                .map(frame -> new Frame(frame.step(), frame.series(), frame.values()))
                .toList();
        return KeptHistory.whole(new Dataset(Panel.of(new Settings(entries)), Catalog.EMPTY, related.series(), frames));
    }

    private static void copy(Panel from, String keys, SortedMap<String, List<String>> to) {
        from.settings().entries().forEach((key, values) -> {
            if (key.matches(keys)) {
                to.put(key, values);
            }
        });
    }
}
