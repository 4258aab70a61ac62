package faircast.backtest.aggregate;

import faircast.core.history.History;
import faircast.core.panel.ValueRules;
import faircast.models.topdown.FilledHistory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One grouping's forecasts from one origin, beside what happened.
 *
 * @param forecasts {@code [series][horizon - 1]}, with series numbered as in the origin's {@link Past}
 */
record GroupingTrial(Origin origin, List<List<Integer>> groups, double[][] forecasts) {
    /**
     * What was known at a step, and what followed.
     *
     * @param outcomes {@code [series][horizon - 1]}; NaN where there is none
     */
    record Origin(long step, FilledHistory past, double[][] outcomes, ValueRules rules) {
        /** The origin at an index of a history. */
        static Origin at(History history, int index) {
            long step = history.stepAt(index);
            FilledHistory past = new FilledHistory(history.firstSteps(index + 1));
            double[][] outcomes = new double[past.count()][history.panel().horizon()];
            for (int series = 0; series < outcomes.length; series++) {
                int position = past.positionOf(series);
                Arrays.setAll(outcomes[series], h -> history.values(step + h + 1)[position]);
            }
            return new Origin(step, past, outcomes, history.panel().values());
        }

        List<Integer> allSeries() {
            return IntStream.range(0, past.count()).boxed().toList();
        }

        GroupingTrial topDown(List<List<Integer>> groups) {
            double[][] forecasts = past.forecastThrough(groups);
            for (double[] own : forecasts) {
                Arrays.setAll(own, h -> rules.clamp(own[h]));
            }
            return new GroupingTrial(this, groups, forecasts);
        }

        GroupingTrial holt() {
            return topDown(allSeries().stream().map(List::of).toList());
        }

        GroupingTrial lastValue() {
            double[][] forecasts = new double[past.count()][];
            Arrays.setAll(
                    forecasts,
                    series -> Arrays.stream(outcomes[series])
                            .map(unused -> past.newestOf(series))
                            .toArray());
            return new GroupingTrial(this, List.of(), forecasts);
        }
    }

    /** Zhang's measures over one trial from each origin, in a history of this many series. */
    static Figures figuresOf(List<GroupingTrial> trials, int seriesCount) {
        double[] errors = new double[seriesCount];
        double[] sizes = new double[seriesCount];
        trials.forEach(trial -> trial.addErrors(errors, sizes));
        double[] wmapes = IntStream.range(0, seriesCount)
                .mapToDouble(at -> errors[at] / sizes[at])
                .toArray();
        List<double[]> mapes = trials.stream()
                .map(trial -> trial.groups.stream().mapToDouble(trial::mapeOf).toArray())
                .toList();
        return new Figures(
                Figures.mean(trials.stream().mapToDouble(trial -> trial.mapeOf(trial.origin.allSeries()))),
                Figures.mean(mapes.stream().mapToDouble(own -> Figures.mean(Arrays.stream(own)))),
                Figures.mean(Arrays.stream(wmapes)),
                Figures.mean(trials.stream().mapToDouble(trial -> trial.disparityBetween(trial.groups))),
                Figures.mean(trials.stream().mapToDouble(GroupingTrial::disparityWithin)),
                Figures.mean(mapes.stream().mapToDouble(Figures::gap)),
                Figures.gap(wmapes));
    }

    private void addErrors(double[] errors, double[] sizes) {
        for (int series = 0; series < forecasts.length; series++) {
            int position = origin.past().positionOf(series);
            for (int h = 0; h < forecasts[series].length; h++) {
                double outcome = origin.outcomes()[series][h];
                if (!Double.isNaN(outcome)) {
                    errors[position] += Math.abs(outcome - forecasts[series][h]);
                    sizes[position] += Math.abs(outcome);
                }
            }
        }
    }

    /** A member with no outcome is left out of both sums, so that it is not read as a drop. */
    private double mapeOf(List<Integer> group) {
        int horizon = group.isEmpty() ? 0 : forecasts[0].length;
        return Figures.mean(IntStream.range(0, horizon).mapToDouble(h -> {
            double forecast = 0;
            double outcome = 0;
            for (int series : group) {
                if (!Double.isNaN(origin.outcomes()[series][h])) {
                    forecast += forecasts[series][h];
                    outcome += origin.outcomes()[series][h];
                }
            }
            return Math.abs((outcome - forecast) / outcome);
        }));
    }

    private double disparityBetween(List<List<Integer>> parts) {
        return Figures.gap(parts.stream().mapToDouble(origin.past()::shareOf).toArray());
    }

    private double disparityWithin() {
        return Figures.mean(groups.stream()
                .mapToDouble(
                        group -> disparityBetween(group.stream().map(List::of).toList())));
    }
}
