package faircast.kafka.feed;

import java.util.List;

/**
 * A step that a shard keeps open for series that have not reported it.
 *
 * @param owing those series, in ascending order
 * @param closesWhenIdle whether enough others have reported it for the idle timeout to close it
 */
public record HeldStep(String shard, long step, List<String> owing, boolean closesWhenIdle) {}
