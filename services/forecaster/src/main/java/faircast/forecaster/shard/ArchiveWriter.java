package faircast.forecaster.shard;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.forecaster.runtime.Output;
import faircast.forecaster.store.StorePath;
import faircast.kafka.archive.ArchiveCodec;
import faircast.kafka.archive.ArchivePolicy;
import faircast.kafka.wire.FrameKey;
import faircast.kafka.wire.Keyed;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Keeps a shard's first issues on the archive topic, and tombstones them as they age. The store has only how many records
 * each origin took.
 */
final class ArchiveWriter {
    private static final int FORMAT = 1;

    private final ShardId shard;
    private final StorePath path;
    private final Optional<ArchiveCodec> codec;
    private final Output output;
    private final NavigableSet<Long> origins;
    private long thinnedTo = Long.MIN_VALUE;

    ArchiveWriter(ShardId shard, StorePath path, Optional<ArchiveCodec> codec, Output output) {
        this.shard = shard;
        this.path = path;
        this.codec = codec;
        this.output = output;
        this.origins = new TreeSet<>(path.numbers());
    }

    /** @param issued the records that went to the forecasts topic when this step closed */
    void add(ArchivePolicy policy, long origin, List<Keyed> issued) {
        if (codec.isEmpty()) {
            return;
        }
        if (policy.keep() > 0 && !issued.isEmpty()) {
            List<Keyed> parts = codec.get().encode(keyOf(origin), issued);
            output.sendAll(parts);
            StateWriter count = new StateWriter(FORMAT);
            count.writeInt(parts.size());
            path.at(origin).put(count.toBytes());
            origins.add(origin);
        }
        List.copyOf(origins.headSet(origin - policy.keep(), true)).forEach(this::remove);
        thin(policy, origin - policy.keepAll());
    }

    void removeAll() {
        if (codec.isPresent()) {
            List.copyOf(origins).forEach(this::remove);
        }
    }

    private void thin(ArchivePolicy policy, long until) {
        for (long origin : List.copyOf(origins.subSet(Math.min(thinnedTo, until), false, until, true))) {
            Long earlier = origins.lower(origin);
            if (earlier != null && policy.shareAnHour(earlier, origin)) {
                remove(origin);
            }
        }
        thinnedTo = until;
    }

    private void remove(long origin) {
        int parts = new StateReader("an archived step", path.at(origin).get(), FORMAT).readInt();
        for (int part = 0; part < parts; part++) {
            output.send(Keyed.tombstone(keyOf(origin).ofChunk(part)));
        }
        path.at(origin).remove();
        origins.remove(origin);
    }

    private FrameKey keyOf(long origin) {
        return new FrameKey(shard.panel(), shard.name(), origin);
    }
}
