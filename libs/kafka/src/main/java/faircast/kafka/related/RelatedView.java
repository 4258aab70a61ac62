package faircast.kafka.related;

import faircast.Chunk;
import faircast.core.history.Dataset;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Each panel's related series, from the records of the related topic. While a new edition is on its way in, the one
 * before it stands. One thread gives it records, and any may read it.
 */
public final class RelatedView implements Follower.View {
    private static final Pattern KEY = Pattern.compile("(?<panel>[^/]+)/(?<generation>-?\\d{1,18})/(?<chunk>\\d+)");

    private final Wire wire;
    private final Map<PanelId, Chunks> unfinished = new HashMap<>();
    private final Map<PanelId, byte[]> whole = new ConcurrentHashMap<>();
    private @Nullable AvroCodec<Chunk> codec;

    public RelatedView(Wire wire) {
        this.wire = wire;
    }

    static String key(PanelId panel, int chunk) {
        return panel.keyPrefix() + chunk;
    }

    @Override
    public void accept(Received record) {
        Matcher key = KEY.matcher(record.key());
        if (!key.matches()) {
            throw new BadRecordException(RejectReason.UNREADABLE, "its key is not that of related series");
        }
        PanelId panel = new PanelId(key.group("panel"), Long.parseLong(key.group("generation")));
        byte[] value = record.value();
        if (value != null) {
            Chunks chunks = unfinished.computeIfAbsent(panel, unused -> new Chunks());
            chunks.add(codec().decode(value)).ifPresent(bytes -> {
                unfinished.remove(panel);
                whole.put(panel, bytes);
            });
        } else if (key.group("chunk").equals("0")) {
            // The tombstone of a later chunk alone means only that the file has shrunk.
            unfinished.remove(panel);
            whole.remove(panel);
        }
    }

    /** Decodes them anew at each call, and throws {@link faircast.core.state.UnreadableStateException} if it cannot. */
    public Optional<Dataset> of(PanelId panel) {
        return Optional.ofNullable(whole.get(panel)).map(RelatedFormat::fromBytes);
    }

    /** A codec registers its schema, which an installation that borrows nothing need not be allowed to do. */
    private AvroCodec<Chunk> codec() {
        if (codec == null) {
            codec = wire.codec(Topic.RELATED, Chunk.class);
        }
        return codec;
    }
}
