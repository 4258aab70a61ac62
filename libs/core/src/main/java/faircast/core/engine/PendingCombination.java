package faircast.core.engine;

import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** What the blend and each of its members said of one step, kept until the outcome shows who was right. */
record PendingCombination(int band, float[] blend, List<float[]> members) {
    /** Told of one series' pinball loss by member, which is NaN for one that gave no forecast. The array is reused. */
    interface Losses {
        void of(int series, double[] byMember);
    }

    /** Scores each series that has a forecast and an outcome. There may be room for more members than took part. */
    void score(Levels levels, double[] outcomes, int room, Losses listener) {
        double[] losses = new double[room];
        int count = levels.count();
        for (int series = 0; series < blend.length / count; series++) {
            if (!Double.isNaN(outcomes[series]) && !Float.isNaN(blend[series * count])) {
                for (int member = 0; member < room; member++) {
                    losses[member] = member < members.size()
                            ? loss(levels, members.get(member), series, (float) outcomes[series])
                            : Double.NaN;
                }
                listener.of(series, losses);
            }
        }
    }

    /** Adds, by member, the slope of one series' loss toward the blend from that member. */
    void addRegrets(Levels levels, int series, float outcome, double[] regrets) {
        int count = levels.count();
        int from = series * count;
        // The square root lets large series count for more, but not for everything.
        double size = Math.sqrt((double) blend[from + count - 1] - blend[from] + loss(levels, blend, series, outcome));
        for (int member = 0; member < members.size() && size > 0; member++) {
            float[] row = members.get(member);
            double regret = 0;
            for (int level = 0; level < count; level++) {
                float quantile = blend[from + level];
                double slope = outcome == quantile ? 0 : (outcome < quantile ? 1 : 0) - levels.at(level);
                regret += slope * ((double) quantile - row[from + level]);
            }
            regrets[member] += Double.isNaN(regret) ? 0 : regret / size;
        }
    }

    private static double loss(Levels levels, float[] row, int series, float outcome) {
        int count = levels.count();
        double loss = 0;
        for (int level = 0; level < count; level++) {
            double miss = (double) outcome - row[series * count + level];
            loss += levels.at(level) * miss + (Math.abs(miss) - miss) / 2;
        }
        return loss;
    }

    void save(StateWriter out) {
        out.writeInt(band);
        out.writeFloats(blend);
        out.writeInt(members.size());
        members.forEach(out::writeFloats);
    }

    static PendingCombination restore(StateReader in) {
        PendingCombination mixed = new PendingCombination(in.readInt(), in.readFloats(), new ArrayList<>());
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            mixed.members.add(in.readFloats());
        }
        return mixed;
    }
}
