package faircast.core.training;

/**
 * Notices when forecasts have lost ground against the last value. The ratio is used, and not the error itself, because
 * a rough day raises both and is no reason to fit again.
 */
final class DriftDetector {
    static final int MIN_WINDOW = 8;

    private static final double RISE = 1.25;

    private final int window;
    private long lastStep = Long.MIN_VALUE;
    private int steps;
    private double usualError;
    private double usualBaseline;
    private double recentError;
    private double recentBaseline;

    /** The first {@code window} steps after a restart set what is usual; about as many of the newest are recent. */
    DriftDetector(int window) {
        this.window = window;
    }

    void observe(long step, double error, double baseline) {
        if (step > lastStep) {
            lastStep = step;
            steps = Math.min(steps + 1, 2 * window);
            recentError *= 1 - 1.0 / window;
            recentBaseline *= 1 - 1.0 / window;
        }
        recentError += error;
        recentBaseline += baseline;
        if (steps <= window) {
            usualError += error;
            usualBaseline += baseline;
        }
    }

    boolean hasRisen() {
        return steps >= 2 * window && recentError * usualBaseline > RISE * usualError * recentBaseline;
    }

    void restart() {
        steps = 0;
        usualError = 0;
        usualBaseline = 0;
        recentError = 0;
        recentBaseline = 0;
    }
}
