package faircast.core.correction;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * One step's forecasts from one origin, without the correction and with it, kept until their outcomes. The corrected
 * ones are there for a group that it is off for too, so that it can learn, and come back.
 *
 * @param plain {@code [series * levelCount + level]}, as {@code corrected} is; NaN for a series that had no forecast
 * @param means the corrected ones, by series
 */
record Proposal(float[] plain, float[] corrected, float[] means) {
    void save(StateWriter out) {
        out.writeFloats(plain);
        out.writeFloats(corrected);
        out.writeFloats(means);
    }

    static Proposal restore(StateReader in) {
        return new Proposal(in.readFloats(), in.readFloats(), in.readFloats());
    }
}
