package faircast.kafka.source;

import faircast.Observation;
import java.time.Instant;

/** A series and a time, for which the last observation wins. */
public record Cell(String series, Instant time) {
    public static Cell of(Observation observation) {
        return new Cell(observation.getSeries(), observation.getTime());
    }
}
