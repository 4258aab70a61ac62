package faircast.core.history;

import faircast.core.packing.Column;
import faircast.core.packing.Patch;
import faircast.core.screening.Finding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One kept step, by series position. A column lacks the series that have joined since. Reading it changes nothing. */
final class Row {
    final long step;
    List<Finding> findings = List.of();

    private Map<String, Column> covariates = Map.of();
    private Column readings = Column.EMPTY;
    /** The readings' own column, unless the panel's value rules change one. */
    private Column values = Column.EMPTY;
    /** Where the screened values are not the reported ones. */
    private Patch screening = Patch.NONE;

    private Column screened = Column.EMPTY;
    private boolean isPacked;

    Row(long step) {
        this.step = step;
    }

    Column readings() {
        return readings;
    }

    Column values() {
        return values;
    }

    Patch screening() {
        return screening;
    }

    Column screened() {
        return screened;
    }

    Map<String, Column> covariates() {
        return covariates;
    }

    Column covariate(String name) {
        return covariates.getOrDefault(name, Column.EMPTY);
    }

    void setReadings(Column column) {
        readings = column;
        isPacked = false;
    }

    void setValues(Column column) {
        values = column;
        screened = values.with(screening);
        isPacked = false;
    }

    void setScreening(Patch patch) {
        screening = patch;
        screened = values.with(screening);
    }

    void setCovariate(String name, Column column) {
        Map<String, Column> all = new HashMap<>(covariates);
        all.put(name, column);
        covariates = Map.copyOf(all);
        isPacked = false;
    }

    /** @param smooth how many readings a value is the mean of */
    void pack(int smooth) {
        if (isPacked) {
            return;
        }
        Column packed = readings.packed();
        setValues(values == readings ? packed : values.packedBeside(packed, smooth));
        readings = packed;
        covariates.forEach((name, column) -> setCovariate(name, column.packed()));
        isPacked = true;
    }

    /**
     * A frame's column in order of position, with {@code under}'s values for the series that it lacks. It is the column
     * itself if that has every series in order.
     */
    static double[] placed(double[] column, int[] positions, Column under, int length) {
        if (positions.length == length && areInOrder(positions)) {
            return column;
        }
        double[] placed = under.copy(length);
        for (int i = 0; i < positions.length; i++) {
            placed[positions[i]] = column[i];
        }
        return placed;
    }

    private static boolean areInOrder(int[] positions) {
        int index = 0;
        while (index < positions.length && positions[index] == index) {
            index++;
        }
        return index == positions.length;
    }
}
