package faircast.models.samples;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A shard's transformed values and usual values, step by step. Each is worked out once. */
public final class TransformedHistory {
    private static final int DAYS = 28;
    private static final int OTHER_TURNS = 4;
    private static final double FADE = 0.96;
    /** How much a weekday says about a weekend day, and the reverse. */
    private static final double OTHER_KIND_OF_DAY = 0.05;

    private final FeatureSpec design;
    private final boolean hindsight;
    private final Map<Long, double[]> values = new HashMap<>();
    private final Map<Point, Usual> usuals = new HashMap<>();

    /** By series: the mean of earlier turns at one point of a cycle, and their mean distance from it. */
    record Usual(double[] mean, float[] spread) {}

    private record Point(int cycle, long step, int firstTurn) {}

    private TransformedHistory(FeatureSpec design, boolean hindsight) {
        this.design = design;
        this.hindsight = hindsight;
    }

    /** What is usual at a step comes from earlier turns alone. */
    public static TransformedHistory pastOnly(FeatureSpec design) {
        return new TransformedHistory(design, false);
    }

    /**
     * For training. Near the history's start, later days stand in for the earlier ones that it lacks. Otherwise the
     * network would learn to distrust a profile that, by the time it serves, rests on many more days.
     */
    static TransformedHistory withHindsight(FeatureSpec design) {
        return new TransformedHistory(design, true);
    }

    /** The transformed values of a step that is not after the history's origin. */
    double[] values(History history, long step) {
        return values.computeIfAbsent(step, unused -> design.transform().forward(history.values(step)));
    }

    /** What is usual at a step, judged from an origin by the turns that it has seen. */
    Usual usual(History history, int cycle, long step, long origin) {
        Cycle rhythm = design.cycles().get(cycle);
        int firstTurn = (int) (Math.max(0, step - origin - 1) / rhythm.steps()) + 1;
        if (rhythm.days() > 0 && step - origin > rhythm.steps() / 2 && rhythm.earlier(step, firstTurn) > origin) {
            // The day of a clock change is short, so one turn back can still be ahead of the origin.
            firstTurn++;
        }
        return usuals.computeIfAbsent(new Point(cycle, step, firstTurn), point -> average(history, rhythm, point));
    }

    private Usual average(History history, Cycle cycle, Point point) {
        List<double[]> rows = new ArrayList<>();
        double[] weights = new double[cycle.days() == 1 ? DAYS : OTHER_TURNS];
        boolean weekend = isWeekend(cycle, point.step);
        double fade = 1;
        // The nearest later turn that shares no step with the sample's own inputs and outcomes.
        int laterTurn = (design.horizon() + design.lags()) / cycle.steps() + 1;
        for (int turn = 0; turn < weights.length; turn++) {
            long other = cycle.earlier(point.step, point.firstTurn + turn);
            if (other < history.stepAt(0) && hindsight && cycle.days() > 0) {
                other = cycle.earlier(point.step, -laterTurn++);
            }
            if (other >= history.stepAt(0) && other <= history.origin()) {
                weights[rows.size()] = isWeekend(cycle, other) == weekend ? fade : fade * OTHER_KIND_OF_DAY;
                rows.add(design.transform().forward(history.values(other)));
            }
            fade *= FADE;
        }
        return average(rows, weights, history.seriesCount());
    }

    private static Usual average(List<double[]> rows, double[] weights, int seriesCount) {
        double[] mean = new double[seriesCount];
        double[] total = new double[seriesCount];
        float[] spread = new float[seriesCount];
        for (int turn = 0; turn < rows.size(); turn++) {
            double[] row = rows.get(turn);
            for (int series = 0; series < seriesCount; series++) {
                if (!Double.isNaN(row[series])) {
                    mean[series] += weights[turn] * row[series];
                    total[series] += weights[turn];
                }
            }
        }
        for (int series = 0; series < seriesCount; series++) {
            mean[series] /= total[series];
        }
        for (int turn = 0; turn < rows.size(); turn++) {
            double[] row = rows.get(turn);
            for (int series = 0; series < seriesCount; series++) {
                if (!Double.isNaN(row[series])) {
                    spread[series] += (float) (weights[turn] * Math.abs(row[series] - mean[series]) / total[series]);
                }
            }
        }
        return new Usual(mean, spread);
    }

    private static boolean isWeekend(Cycle cycle, long step) {
        return cycle.days() == 1
                && cycle.grid().localTimeOf(step).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    }

    /** Frees what no origin from this one on will ask for. */
    public void dropBefore(long step) {
        values.keySet().removeIf(kept -> kept < step);
        usuals.keySet().removeIf(point -> point.step < step);
    }
}
