package faircast.core.pending;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The horizons at which weights and corrections are learned: 1, 2, 4, 8 and so on, and the last. Each other horizon uses the nearest.
 * Learning at all of them would keep forecasts pending in proportion to the square of the horizon.
 */
public final class HorizonBands {
    private final int[] learnedAt;

    public HorizonBands(int lastHorizon) {
        learnedAt = IntStream.concat(IntStream.iterate(1, h -> h < lastHorizon, h -> 2 * h), IntStream.of(lastHorizon))
                .toArray();
    }

    public int count() {
        return learnedAt.length;
    }

    public int horizonOf(int band) {
        return learnedAt[band];
    }

    public List<Integer> horizons() {
        return IntStream.of(learnedAt).boxed().toList();
    }

    /** Nearest by ratio, so 3 goes with 4. */
    public int nearestTo(int horizon) {
        int band = 0;
        while (band + 1 < learnedAt.length && horizon * horizon > learnedAt[band] * learnedAt[band + 1]) {
            band++;
        }
        return band;
    }
}
