package faircast.tables;

import faircast.core.Progress;
import java.util.ArrayList;
import java.util.List;

/** Shows how far a reader has come, and keeps its notes for later. */
public record KeptNotes(Progress shown, List<String> notes) implements Progress {
    public KeptNotes(Progress shown) {
        this(shown, new ArrayList<>());
    }

    @Override
    public void at(String task, long done, long total) {
        shown.at(task, done, total);
    }

    @Override
    public void note(String line) {
        notes.add(line);
    }
}
