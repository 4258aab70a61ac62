package faircast.core.nowcast;

/**
 * A shard's newest values as they stood when one step closed. A step's age is how many steps it is before that origin.
 *
 * @param byAge {@code [age][series]}; {@link #UNIT_STEPS} more ages than are asked for
 */
record Vintage(long origin, double[][] byAge) {
    static final int UNIT_STEPS = 2;

    double value(int age, int series) {
        return series < byAge[age].length ? byAge[age][series] : Double.NaN;
    }

    /** NaN if the step is older than those that it holds. */
    double valueAt(long step, int series) {
        return origin - step < byAge.length ? value((int) (origin - step), series) : Double.NaN;
    }

    /**
     * What a revision of a value is measured in: the value's size, or that of the values just before it if they are
     * larger. A first report that is far below those has more still to come, and one of 0 can rise.
     */
    double unit(int age, int series) {
        double sum = 0;
        int count = 0;
        for (int earlier = age + 1; earlier <= age + UNIT_STEPS; earlier++) {
            double before = value(earlier, series);
            if (!Double.isNaN(before)) {
                sum += Math.abs(before);
                count++;
            }
        }
        return Math.max(Math.abs(value(age, series)), count == 0 ? 0 : sum / count);
    }

    boolean hasAny(int series) {
        for (int age = 0; age < byAge.length; age++) {
            if (!Double.isNaN(value(age, series))) {
                return true;
            }
        }
        return false;
    }

    boolean hasNegative(int series) {
        for (int age = 0; age < byAge.length; age++) {
            if (value(age, series) < 0) {
                return true;
            }
        }
        return false;
    }
}
