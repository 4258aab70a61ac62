package faircast.tables;

import faircast.core.settings.Settings;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Something in a file that would spoil the forecasts, and that only the user can confirm.
 *
 * @param remedy the settings that would deal with it; empty if there are none
 */
record Warning(String finding, Settings remedy) {
    Warning(String finding, String key, List<String> values) {
        this(finding, Settings.EMPTY.with(key, values));
    }

    /** The prefix is what comes before the file's keys in the settings; empty for the data files. */
    String line(String prefix) {
        return remedy.entries().isEmpty() ? finding : finding + "; if so, use " + options(prefix, remedy);
    }

    /** Settings as they are typed on a command line. */
    static String options(String prefix, Settings settings) {
        return settings.entries().entrySet().stream()
                .map(entry -> prefix + entry.getKey() + "="
                        + (entry.getValue().size() == 1 ? entry.getValue().get(0) : entry.getValue()))
                .map(assignment -> "--set "
                        + (assignment.matches("[\\w.=-]+") ? assignment : "'" + assignment.replace("'", "'\\''") + "'"))
                .collect(Collectors.joining(" "));
    }
}
