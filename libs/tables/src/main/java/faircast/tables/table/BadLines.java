package faircast.tables.table;

import faircast.core.InputException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The lines of a feed that could not be read, each once however many passes meet it. */
public final class BadLines {
    private final NavigableMap<Long, String> byLine = new TreeMap<>();

    void add(long line, InputException why) {
        byLine.putIfAbsent(line, String.valueOf(why.getMessage()));
    }

    public boolean contains(long line) {
        return byLine.containsKey(line);
    }

    /** In order. Each names its line, and says what is wrong with it. */
    public List<String> messages() {
        return List.copyOf(byLine.values());
    }
}
