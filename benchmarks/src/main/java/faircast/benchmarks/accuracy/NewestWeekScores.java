package faircast.benchmarks.accuracy;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Nowcast;
import java.util.List;
import java.util.stream.IntStream;

/** The weighted interval scores of a season's newest weeks: of their nowcasts, and of the values as reported. */
final class NewestWeekScores {
    private final HubSeason season;
    private double ofNowcasts;
    private double asReported;

    NewestWeekScores(HubSeason season) {
        this.season = season;
    }

    /** A value that has no nowcast, as in the first round, counts as it was reported. */
    void add(Dataset known, List<Nowcast> nowcasts) {
        Frame newest = known.frames().get(known.frames().size() - 1);
        for (int series = 0; series < newest.series().size(); series++) {
            String id = newest.series().get(series);
            double outcome = season.finalValue(known.panel().grid().format(newest.step()), id);
            double error = Math.abs(newest.values()[series] - outcome);
            if (!Double.isNaN(error)) {
                asReported += error;
                ofNowcasts += nowcasts.stream()
                        .filter(nowcast -> nowcast.series().equals(id))
                        .flatMap(nowcast -> nowcast.steps().stream())
                        .filter(step -> step.step() == newest.step())
                        .mapToDouble(
                                step -> new Prediction(known.panel().levels(), doubles(step.quantiles())).loss(outcome))
                        .findFirst()
                        .orElse(error);
            }
        }
    }

    private static double[] doubles(float[] floats) {
        return IntStream.range(0, floats.length).mapToDouble(at -> floats[at]).toArray();
    }

    double ratio() {
        return ofNowcasts / asReported;
    }
}
