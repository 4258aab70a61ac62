package faircast.models.tft;

import faircast.models.samples.CalendarFeatures;
import faircast.models.samples.FeatureSpec;
import faircast.models.samples.Features;
import faircast.models.samples.SampleBatch;
import faircast.models.samples.ScaledInput;
import java.util.ArrayList;
import java.util.List;

/** The network's three kinds of input. A position covers {@code stride} steps, and positions run from the oldest. */
record Variables(FeatureSpec featureSpec, TftSettings settings) {
    int pastPositions() {
        return settings.positions(featureSpec.lags());
    }

    int futurePositions() {
        return settings.positions(featureSpec.horizon());
    }

    /** What describes a series and its surroundings at the origin. */
    List<Variable> statics() {
        return Features.summaries(featureSpec).stream()
                .map(span -> new Variable(
                        span.name(), span.width(), (batch, sample, position, i) -> own(batch, sample, span.from() + i)))
                .toList();
    }

    List<Variable> past() {
        List<Variable> all = new ArrayList<>();
        // The sample's features start with its level, and go on with the change to each lag from 1.
        all.add(new Variable(
                "series",
                settings.stride(),
                (batch, sample, position, i) -> lag(position, i) == 0 ? 0 : own(batch, sample, lag(position, i))));
        for (int covariate = 0; covariate < featureSpec.exogenous().covariates().size(); covariate++) {
            all.add(covariate(covariate));
        }
        all.add(new Variable("position", 1, (batch, sample, position, i) -> centred(position, pastPositions())));
        return all;
    }

    List<Variable> future() {
        List<Variable> all = new ArrayList<>();
        all.add(new Variable("position", 1, (batch, sample, position, i) -> centred(position, futurePositions())));
        if (!featureSpec.cycles().isEmpty()) {
            int width = CalendarFeatures.features(featureSpec.cycles(), 0).length;
            all.add(new Variable(
                    "calendar",
                    width,
                    (batch, sample, position, i) -> batch.view(sample).calendar(ahead(position, 0))[i]));
            all.add(new Variable("usual change", featureSpec.cycles().size() * settings.stride(), this::usual));
        }
        return all;
    }

    /** The mean over a position's steps, each reined in first, and the share of them that have no value. */
    private Variable covariate(int covariate) {
        ScaledInput input = featureSpec.exogenous().covariates().get(covariate);
        return new Variable(input.name(), 2, (batch, sample, position, i) -> {
            double sum = 0;
            int count = 0;
            for (int step = 0; step < settings.stride(); step++) {
                double value = batch.view(sample).covariate(covariate, lag(position, step), batch.position(sample));
                if (!Double.isNaN(value)) {
                    sum += input.standardised(value);
                    count++;
                }
            }
            return i == 0 ? sum / Math.max(1, count) : 1 - (double) count / settings.stride();
        });
    }

    private double usual(SampleBatch batch, int sample, int position, int index) {
        int row = sample * featureSpec.cycles().size() + index / settings.stride();
        return batch.usual.values()[row * featureSpec.horizon() + ahead(position, index % settings.stride()) - 1];
    }

    private int lag(int position, int step) {
        return Math.min(featureSpec.lags() - 1, (pastPositions() - 1 - position) * settings.stride() + step);
    }

    private int ahead(int position, int step) {
        return Math.min(featureSpec.horizon(), position * settings.stride() + step + 1);
    }

    private static double centred(int position, int count) {
        return 4 * (position + 0.5) / count - 2;
    }

    private static double own(SampleBatch batch, int sample, int feature) {
        float[] values = batch.own.values();
        return values[sample * (values.length / batch.size) + feature];
    }
}
