package faircast.models.seasonal;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.calendar.Cycle;
import faircast.models.point.PointForecaster;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Forecasts each series along whichever cycle has fitted it best. It has no forecast until it has seen a whole period.
 */
final class SeasonalForecaster implements PointForecaster {
    private final List<SeasonalResiduals> cycles;

    SeasonalForecaster(List<Cycle> cycles) {
        this.cycles = cycles.stream()
                .map(cycle -> new SeasonalResiduals(new SeasonalProfile(cycle)))
                .toList();
    }

    @Override
    public void learn(History history, int[] series) {
        cycles.forEach(cycle -> cycle.learn(history, series));
    }

    @Override
    public void forecast(History history, int[] positions, double[][] out) {
        for (double[] row : out) {
            for (int series : positions) {
                row[series] = Double.NaN;
            }
        }
        int[] best = IntStream.of(positions).map(this::bestCycle).toArray();
        for (int cycle = 0; cycle < cycles.size(); cycle++) {
            int wanted = cycle;
            int[] members = IntStream.range(0, positions.length)
                    .filter(i -> best[i] == wanted)
                    .map(i -> positions[i])
                    .toArray();
            if (members.length > 0) {
                forecastAlong(cycles.get(cycle), history, members, out);
            }
        }
    }

    private int bestCycle(int series) {
        int best = 0;
        for (int cycle = 1; cycle < cycles.size(); cycle++) {
            if (cycles.get(cycle).error(series) < cycles.get(best).error(series)) {
                best = cycle;
            }
        }
        return best;
    }

    private static void forecastAlong(SeasonalResiduals cycle, History history, int[] positions, double[][] out) {
        double[] transientPart =
                Arrays.stream(positions).mapToDouble(cycle::transientPart).toArray();
        double[] level = Arrays.stream(positions).mapToDouble(cycle::level).toArray();
        double[] autocorrelation =
                Arrays.stream(positions).mapToDouble(cycle::autocorrelation).toArray();
        for (int h = 1; h <= out.length; h++) {
            double[] row = out[h - 1];
            cycle.profile().at(history.origin() + h, history, positions, row);
            for (int i = 0; i < positions.length; i++) {
                int series = positions[i];
                transientPart[i] *= autocorrelation[i];
                row[series] += level[i] + transientPart[i];
                if (Double.isNaN(row[series]) && h > 1) {
                    row[series] = out[h - 2][series];
                }
            }
        }
    }

    @Override
    public void forget(int series) {
        cycles.forEach(cycle -> cycle.forget(series));
    }

    @Override
    public void save(StateWriter out) {
        cycles.forEach(cycle -> cycle.save(out));
    }

    @Override
    public void restore(StateReader in) {
        cycles.forEach(cycle -> cycle.restore(in));
    }
}
