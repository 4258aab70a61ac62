package faircast.core.intake;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Map;

/**
 * One value of a known-ahead covariate.
 *
 * @param time epoch milliseconds
 * @param sentAfter the step that its series had last reported when it came; {@link #WITH_REPORT} if it came in its own
 *     step's report, and so was never known ahead
 */
public record CovariateReading(String series, long time, String name, double value, long sentAfter) {
    static final long WITH_REPORT = Long.MAX_VALUE;

    Reading asReading() {
        return new Reading(series, time, Double.NaN, Map.of(name, value));
    }

    public void save(StateWriter out) {
        out.writeText(series);
        out.writeLong(time);
        out.writeText(name);
        out.writeDouble(value);
        out.writeLong(sentAfter);
    }

    public static CovariateReading restore(StateReader in) {
        return new CovariateReading(in.readText(), in.readLong(), in.readText(), in.readDouble(), in.readLong());
    }
}
