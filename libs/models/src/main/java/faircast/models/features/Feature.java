package faircast.models.features;

import java.util.List;

/**
 * One input of a model: some adjacent columns of a row, and the formula that fills them.
 *
 * @param name what users see, as in a TFT's importances
 * @param columns a label for each column; a feature of one column may leave it empty
 * @param <S> what a row describes: a {@link Sample}, a {@link Neighbour} or a {@link Link}
 */
public record Feature<S>(String name, Kind kind, List<String> columns, Formula<S> formula) {
    /** What a feature describes. Models pick their inputs by kind, so a new feature needs no change to them. */
    public enum Kind {
        /** A summary of the series' own recent values. */
        OWN_SUMMARY,
        /** The series' own recent values: a column for each lag, from 1. */
        OWN_LAGS,
        /** A summary of the series' surroundings at the origin: its season, its attributes, or other series. */
        CONTEXT,
        /** What is known at the origin about the steps ahead: a column for each horizon, from 1. */
        PER_HORIZON,
        /** The origin's place in the calendar. {@link OriginView#calendar} gives the same columns for later steps. */
        CALENDAR,
        /** A summary of a covariate's recent values. {@link OriginView#covariate} gives the values themselves. */
        COVARIATE
    }

    /** Computes a feature. It runs for every sample of every batch, so it should not allocate. */
    public interface Formula<S> {
        /** Puts one value for each column, in order. */
        void write(S subject, Output out);
    }

    /** Takes a feature's values, with NaN for one that is missing. */
    public interface Output {
        void put(double value);
    }

    public Feature {
        columns = List.copyOf(columns);
    }

    /** A feature of one column. */
    public static <S> Feature<S> scalar(String name, Kind kind, Formula<S> formula) {
        return new Feature<>(name, kind, List.of(""), formula);
    }

    public int width() {
        return columns.size();
    }
}
