package faircast.cli;

import faircast.core.Progress;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Passes on the first note of each kind and no progress, for a command that reads like data again and again. */
final class NewNotes implements Progress {
    private static final int MAX_KINDS = 1_000;
    private static final Pattern PARTICULARS =
            Pattern.compile("\"[^\"]*\"(, \"[^\"]*\")*( and \\d+ more)?|first on |\\d[\\d,.]*|s\\b");

    private final Progress shown;
    private final Set<String> kinds = new HashSet<>();

    NewNotes(Progress shown) {
        this.shown = shown;
    }

    @Override
    public void at(String task, long done, long total) {}

    @Override
    public void note(String line) {
        if (kinds.size() == MAX_KINDS) {
            kinds.clear();
        }
        if (kinds.add(PARTICULARS.matcher(line).replaceAll(""))) {
            shown.note(line);
        }
    }
}
