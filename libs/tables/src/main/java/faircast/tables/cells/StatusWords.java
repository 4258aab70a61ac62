package faircast.tables.cells;

import java.util.regex.Pattern;

/** The words with which publishers say whether a value is complete. */
public final class StatusWords {
    private static final String UNFINISHED_STEMS =
            "provis|prelim|incomplet|unvollst|vorlaufig|voorlopig|provvis|partial|pending|"
                    + "unfinished|tentative|interim|unconfirmed|unverified|unvalidated|notfinal|notcomplete|subjecttorevision";
    private static final Pattern UNFINISHED = Pattern.compile("p|prov|.*(" + UNFINISHED_STEMS + ").*");
    private static final Pattern FINISHED = Pattern.compile("f|final|complete|definiti.*|endgultig");
    private static final Pattern YES_OR_NO = Pattern.compile("true|false|t|f|yes|no|y|n|x|ja|nein|oui|non|wahr|falsch");
    private static final Pattern NAME =
            Pattern.compile("(" + UNFINISHED_STEMS + "|delay|complet|final|estimat).*|lag|lagged|flag|status");

    private StatusWords() {}

    public static boolean saysUnfinished(String cell) {
        return UNFINISHED.matcher(ColumnNames.key(cell)).matches();
    }

    /** Whether a cell could be a flag's: such a word, a yes or a no, a mark such as an asterisk, or nothing. */
    public static boolean isFlag(String cell) {
        String key = ColumnNames.key(cell);
        boolean isWord = saysUnfinished(cell) || FINISHED.matcher(key).matches();
        return isWord
                || Numbers.isMissing(cell)
                || key.isEmpty()
                || cell.matches("[01](\\.0)?")
                || YES_OR_NO.matcher(key).matches();
    }

    /** Whether a column's name says that it is about how complete the values are. */
    public static boolean namesStatus(String name) {
        return ColumnNames.says(name, NAME);
    }
}
