package faircast.kafka.wire;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which shard's step a record on the frames or the archive topic belongs to. */
public record FrameKey(PanelId panel, String shard, long step) {
    // The shard comes last, because its name is the user's text and may hold a slash.
    private static final Pattern FORM =
            Pattern.compile("([^/]+)/(-?\\d{1,18})/(-?\\d{1,18})/(\\d{1,9})/(.*)", Pattern.DOTALL);

    /** The frame that a record's key names, whichever of its chunks the record holds. */
    public static FrameKey parse(String key) {
        Matcher parts = partsOf(key);
        PanelId panel = new PanelId(parts.group(1), Long.parseLong(parts.group(2)));
        return new FrameKey(panel, parts.group(5), Long.parseLong(parts.group(3)));
    }

    public static int chunkOf(String key) {
        return Integer.parseInt(partsOf(key).group(4));
    }

    private static Matcher partsOf(String key) {
        Matcher parts = FORM.matcher(key);
        if (!parts.matches()) {
            throw new BadRecordException(RejectReason.UNREADABLE, "\"" + key + "\" is not the key of a frame");
        }
        return parts;
    }

    public String ofChunk(int index) {
        return panel.keyPrefix() + step + "/" + index + "/" + shard;
    }
}
