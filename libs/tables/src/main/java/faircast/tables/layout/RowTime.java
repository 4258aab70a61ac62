package faircast.tables.layout;

import faircast.tables.cells.Numbers;
import faircast.tables.cells.TimeForms;
import faircast.tables.cells.TimesOfDay;
import faircast.tables.table.CellRow;
import java.util.List;
import java.util.regex.Pattern;

/** The columns that give a row's time: one, several such as a year and a week, or none when the header gives it. */
public record RowTime(List<Part> parts) {
    static final RowTime NONE = new RowTime(List.of());

    private static final Pattern WHOLE = Pattern.compile("(\\d+)(?:\\.0+)?");
    private static final Pattern SMALL = Pattern.compile("\\d\\d?(\\.0+)?");
    private static final Pattern SHORT_YEARS = Pattern.compile("\\d\\d[-/–]\\d\\d");
    private static final Pattern MIDNIGHT = Pattern.compile("[T ](0?0:00(:00(\\.0+)?)?|12:00(:00)? AM)$");

    /** What a column adds to the time, from the coarsest. */
    enum Role {
        DATE("(?!)", ""),
        YEAR("year|yr|yyyy|jahr|annee|ano|anno|jaar|(mmwr|epi|iso|fiscal|academic|school|calendar)year", " "),
        TERM("term|semester|season|period", " "),
        QUARTER("quarter|qtr|quartal|trimestre", " q"),
        MONTH("month|mo|mon|mm|monat|mois|mes|mese|maand", " m"),
        WEEK("week|wk|(mmwr|epi|iso)week|weekofyear|weeknum|woche|kw|semaine|semana", " week "),
        DAY("day|dd|dy|dayofmonth|tag|jour|dia", " "),
        HOUR("hour|hr|hh|hourofday|stunde|heure|hora", " "),
        MINUTE("minute", ":"),
        CLOCK("(?!)", " "),
        /** Hours and minutes run together: 815 is 8:15. */
        PACKED_CLOCK("(?!)", " ");

        private final String names;
        private final String beforeNumber;

        Role(String names, String beforeNumber) {
            this.names = names;
            this.beforeNumber = beforeNumber;
        }

        boolean isTimeOfDay() {
            return this == HOUR || this == CLOCK || this == PACKED_CLOCK;
        }

        Pattern names() {
            return Pattern.compile(names);
        }
    }

    /** One column of the time. */
    record Part(int column, Role role) {}

    static RowTime of(int column, Role role) {
        return new RowTime(List.of(new Part(column, role)));
    }

    public List<Integer> columns() {
        return parts.stream().map(Part::column).toList();
    }

    /** The parts as one text; empty if any of them is missing. */
    public String of(CellRow row) {
        if (parts.size() == 1) {
            return alone(parts.get(0), row.cell(parts.get(0).column));
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            String cell = row.cell(part.column);
            if (Numbers.isMissing(cell)) {
                return "";
            }
            text.append(i == 0 ? withoutMidnight(withoutFraction(alone(part, cell))) : following(part, cell, i));
        }
        return text.toString();
    }

    /** Whether the row gives only the time of day, and the header the date. */
    public boolean isTimeOfDay() {
        return !parts.isEmpty() && parts.get(0).role.isTimeOfDay();
    }

    /** A whole time from what a row gives and what a column's name gives. Either may be empty. */
    public String joined(String inRow, String inHeader) {
        if (inRow.isEmpty() || inHeader.isEmpty()) {
            return inRow + inHeader;
        }
        return isTimeOfDay() ? withoutMidnight(inHeader) + " " + inRow : withoutMidnight(inRow) + " " + inHeader;
    }

    /** False for a row with a blank or a word such as "Total" where its time would be. */
    boolean couldBeIn(CellRow row) {
        String text = of(row);
        return text.chars().anyMatch(Character::isDigit)
                || (!text.isEmpty() && !TimeForms.read(text + " 2000").isEmpty());
    }

    /** A date without the midnight that some programs write after it, so that a time of day can follow. */
    static String withoutMidnight(String date) {
        return MIDNIGHT.matcher(date).replaceFirst("");
    }

    private String following(Part part, String cell, int position) {
        if (!WHOLE.matcher(cell).matches()) {
            return " " + (part.role == Role.CLOCK ? TimesOfDay.startOf(cell).orElse(cell) : cell);
        }
        String number = withoutFraction(cell);
        if (part.role == Role.PACKED_CLOCK) {
            return " " + ("000" + number).replaceFirst("^0*(\\d+)(\\d\\d)$", "$1:$2");
        }
        String padded = part.role == Role.MINUTE && number.length() == 1 ? "0" + number : number;
        return part.role.beforeNumber + padded + (part.role == Role.HOUR && position == parts.size() - 1 ? ":00" : "");
    }

    /**
     * The first part of a time. A cell that is not a time by itself gets a prefix from its column's role, as in
     * {@code week 7}.
     */
    private String alone(Part part, String cell) {
        if (part.role.isTimeOfDay()) {
            return cell.isEmpty() ? "" : following(part, cell, 0).strip();
        }
        return switch (part.role) {
            case YEAR -> SHORT_YEARS.matcher(cell).matches() ? "sy " + cell : cell;
            case WEEK, QUARTER ->
                SMALL.matcher(cell).matches() ? following(part, cell, 0).strip() : cell;
            default -> cell;
        };
    }

    private static String withoutFraction(String cell) {
        return WHOLE.matcher(cell).matches() ? WHOLE.matcher(cell).replaceFirst("$1") : cell;
    }
}
