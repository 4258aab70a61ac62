package faircast.models.tft;

import faircast.models.features.Feature.Kind;
import faircast.models.features.FeatureLayout;
import faircast.models.features.FeatureLayout.Span;
import faircast.models.features.FeatureSpec;
import faircast.models.features.Features;
import faircast.models.features.Sample;
import faircast.models.features.ScaledInput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts the features into the network's static, past and future inputs. A position of the encoder or the decoder covers
 * {@code stride} steps, and positions run from the oldest.
 */
final class Variables {
    private final FeatureSpec featureSpec;
    private final TftSettings settings;
    private final FeatureLayout<Sample> layout;

    Variables(FeatureSpec featureSpec, TftSettings settings) {
        this.featureSpec = featureSpec;
        this.settings = settings;
        this.layout = Features.of(featureSpec);
    }

    int pastPositions() {
        return settings.positions(featureSpec.lags());
    }

    int futurePositions() {
        return settings.positions(featureSpec.horizon());
    }

    /** The features that describe a series and its surroundings at the origin, and do not run over time. */
    List<Variable> statics() {
        return layout.spans(Kind.OWN_SUMMARY, Kind.CONTEXT).stream()
                .map(span -> new Variable(
                        span.name(),
                        span.width(),
                        (batch, sample, position, i) -> batch.feature(sample, span.from() + i)))
                .toList();
    }

    List<Variable> past() {
        List<Variable> all = new ArrayList<>();
        all.add(series());
        for (int covariate = 0; covariate < featureSpec.exogenous().covariates().size(); covariate++) {
            all.add(covariate(covariate));
        }
        all.add(position(pastPositions()));
        return all;
    }

    List<Variable> future() {
        List<Variable> all = new ArrayList<>();
        all.add(position(futurePositions()));
        layout.spans(Kind.CALENDAR).forEach(span -> all.add(calendar(span)));
        List<String> names =
                layout.spans(Kind.PER_HORIZON).stream().map(Span::name).toList();
        names.stream().distinct().forEach(name -> all.add(perHorizon(name, names)));
        return all;
    }

    /** The change from the anchor at each step of a position. Lag 0 has no column, since its change is always 0. */
    private Variable series() {
        Span changes = layout.only(Kind.OWN_LAGS);
        return new Variable("series", settings.stride(), (batch, sample, position, i) -> {
            int lag = lag(position, i);
            return lag == 0 ? 0 : batch.feature(sample, changes.from() + lag - 1);
        });
    }

    /** The mean of the standardised values over a position's steps, and the share of those steps that have no value. */
    private Variable covariate(int covariate) {
        ScaledInput input = featureSpec.exogenous().covariates().get(covariate);
        return new Variable(input.name(), 2, (batch, index, position, i) -> {
            Sample sample = batch.sample(index);
            double sum = 0;
            int count = 0;
            for (int step = 0; step < settings.stride(); step++) {
                double value = sample.view().covariate(covariate, lag(position, step), sample.series());
                if (!Double.isNaN(value)) {
                    sum += input.standardised(value);
                    count++;
                }
            }
            return i == 0 ? sum / Math.max(1, count) : 1 - (double) count / settings.stride();
        });
    }

    /** The calendar at a position's first step. */
    private Variable calendar(Span span) {
        return new Variable(
                span.name(),
                span.width(),
                (batch, sample, position, i) -> batch.sample(sample).view().calendar(horizon(position, 0))[i]);
    }

    /** Per-horizon features that share a name, such as each cycle's usual change, make one variable. */
    private Variable perHorizon(String name, List<String> names) {
        int[] features = IntStream.range(0, names.size())
                .filter(feature -> names.get(feature).equals(name))
                .toArray();
        int stride = settings.stride();
        return new Variable(name, features.length * stride, (batch, sample, position, i) -> {
            int row = sample * names.size() + features[i / stride];
            return batch.perHorizon.values()[row * featureSpec.horizon() + horizon(position, i % stride) - 1];
        });
    }

    /** Runs from about -2 to about 2. */
    private static Variable position(int count) {
        return new Variable("position", 1, (batch, sample, position, i) -> 4 * (position + 0.5) / count - 2);
    }

    private int lag(int position, int step) {
        return Math.min(featureSpec.lags() - 1, (pastPositions() - 1 - position) * settings.stride() + step);
    }

    private int horizon(int position, int step) {
        return Math.min(featureSpec.horizon(), position * settings.stride() + step + 1);
    }
}
