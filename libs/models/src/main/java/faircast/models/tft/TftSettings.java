package faircast.models.tft;

import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;

/**
 * The {@code tft} settings.
 *
 * @param stride how many steps one position of the encoder or the decoder covers
 * @param lags how many recent steps the encoder reads, where the history is long enough
 */
record TftSettings(int hidden, int heads, int stride, int lags) {
    private static final String HIDDEN = "tft.hidden";
    private static final String HEADS = "tft.heads";
    private static final String STRIDE = "tft.stride";
    private static final String LAGS = "tft.lags";

    static final List<String> KEYS = List.of(HIDDEN, HEADS, STRIDE, LAGS);

    /** By default the decoder has at most this many positions, since the cost grows with them. */
    private static final int MAX_DEFAULT_POSITIONS = 8;

    static TftSettings read(Panel panel) {
        Settings settings = panel.settings();
        int hidden = settings.integer(HIDDEN, 2, 256).orElse(16);
        int heads = settings.integer(HEADS, 1, 32).orElse(4);
        if (hidden % heads != 0) {
            throw settings.invalid(
                    settings.has(HEADS) ? HEADS : HIDDEN,
                    "must let " + heads + " heads share a hidden size of " + hidden + " equally");
        }
        int stride = settings.integer(STRIDE, 1, Panel.MOST_HORIZON)
                .orElse((panel.horizon() - 1) / MAX_DEFAULT_POSITIONS + 1);
        return new TftSettings(
                hidden, heads, stride, settings.integer(LAGS, 2, 400).orElse(Math.max(12, 4 * stride)));
    }

    /** How many positions cover some steps. */
    int positions(int steps) {
        return (steps - 1) / stride + 1;
    }

    void save(StateWriter out) {
        out.writeInt(hidden);
        out.writeInt(heads);
        out.writeInt(stride);
        out.writeInt(lags);
    }

    static TftSettings restore(StateReader in) {
        return new TftSettings(in.readInt(), in.readInt(), in.readInt(), in.readInt());
    }
}
