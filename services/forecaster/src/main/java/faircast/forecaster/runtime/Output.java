package faircast.forecaster.runtime;

import faircast.kafka.wire.Keyed;
import java.util.List;

/** Where encoded records go: one {@link Sink} of one task. */
public interface Output {
    void send(Keyed record);

    default void sendAll(List<Keyed> records) {
        records.forEach(this::send);
    }
}
