package faircast.core.nowcast;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * How much of the revision that a shard's nowcasts expected has lately come about. It follows a change in reporting
 * within two or three steps, long before the {@link RevisionProfile} has.
 *
 * @param hitRate from 0 to 1
 * @param unproven the part of the hit rate that is still its starting value
 */
record TrackRecord(double hitRate, double unproven) {
    static final TrackRecord NEW = new TrackRecord(1, 1);

    private static final double RATE = 0.5;

    /** In units. One wild revision must not decide for the shard, so a miss counts for this or what was expected. */
    private static final double MAX_MISS = 0.5;

    /** The share of a nowcast's correction that the models get. It starts at 0. */
    double weight() {
        return Math.max(0, hitRate - unproven);
    }

    /** Judges the profile that was learned at one close by what had been revised a step or a cycle later. */
    TrackRecord after(RevisionProfile profile, Vintage then, Vintage now) {
        double expectedSum = 0;
        double missSum = 0;
        for (int age = 0; age < profile.ages(); age++) {
            long step = then.origin() - age;
            for (int series = 0; series < then.byAge()[age].length; series++) {
                double unit = then.unit(age, series);
                double expected = (profile.remaining(then, step, series) - profile.remaining(now, step, series)) / unit;
                double miss = (now.valueAt(step, series) - then.value(age, series)) / unit - expected;
                if (Double.isFinite(miss)) {
                    double limit = Math.max(MAX_MISS, Math.abs(expected));
                    expectedSum += Math.abs(expected);
                    missSum += Math.signum(expected) * Math.max(-limit, Math.min(limit, miss));
                }
            }
        }
        if (expectedSum == 0) {
            return this;
        }
        double moved = hitRate + RATE * (1 + missSum / expectedSum - hitRate);
        return new TrackRecord(Math.max(0, Math.min(1, moved)), (1 - RATE) * unproven);
    }

    void save(StateWriter out) {
        out.writeDouble(hitRate);
        out.writeDouble(unproven);
    }

    static TrackRecord restore(StateReader in) {
        return new TrackRecord(in.readDouble(), in.readDouble());
    }
}
