package faircast.core.intake;

import java.util.List;

/** Readings by step, in order of arrival. A backlog can be larger than memory, so the caller says where they wait. */
public interface ReadingLog<T> {
    void append(long step, T reading);

    /** Empty for a step that has none. */
    List<T> read(long step);

    void remove(long step);

    /** The steps that have readings, ascending. */
    List<Long> steps();
}
