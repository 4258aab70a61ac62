package faircast.tables.table;

import faircast.tables.cells.CellText;
import faircast.tables.cells.Numbers;
import faircast.tables.cells.TimeForms;
import java.util.List;

/** What a cell holds, or a column mostly does. A year and a serial count as numbers. */
public enum CellKind {
    MISSING,
    NUMBER,
    TIME,
    WORDS;

    private static final int MAX_LOOKED_AT = 60;

    public static CellKind of(String cell) {
        if (Numbers.isMissing(cell)) {
            return MISSING;
        }
        if (Numbers.isNumber(CellText.read(cell))) {
            return NUMBER;
        }
        return TimeForms.read(cell).isEmpty() ? WORDS : TIME;
    }

    /** The commonest kind among a spread of the cells that are not missing. */
    public static CellKind of(List<String> cells) {
        List<String> present =
                cells.stream().filter(cell -> !Numbers.isMissing(cell)).toList();
        int stride = 1 + present.size() / MAX_LOOKED_AT;
        int numbers = 0;
        int times = 0;
        int words = 0;
        for (int i = 0; i < present.size(); i += stride) {
            switch (of(present.get(i))) {
                case NUMBER -> numbers++;
                case TIME -> times++;
                default -> words++;
            }
        }
        if (numbers + times < words) {
            return WORDS;
        }
        return times > numbers ? TIME : numbers > 0 ? NUMBER : MISSING;
    }

    boolean isFigure() {
        return this == NUMBER || this == TIME;
    }
}
