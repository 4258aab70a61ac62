package faircast.models.tft;

import faircast.models.samples.CalendarFeatures;
import faircast.models.samples.FeatureSpec;
import faircast.models.samples.Features;
import faircast.models.samples.SampleBatch;
import faircast.models.samples.ScaledInput;
import java.util.ArrayList;
import java.util.List;

/** The network's three kinds of input. A position covers {@code stride} steps, and positions run from the oldest. */
record Variables(FeatureSpec design, TftSettings sizes) {
    int pastPositions() {
        return sizes.positions(design.lags());
    }

    int futurePositions() {
        return sizes.positions(design.horizon());
    }

    /** What describes a series and its surroundings at the origin. */
    List<Variable> fixed() {
        return Features.summaries(design).stream()
                .map(span -> new Variable(
                        span.name(), span.width(), (batch, sample, position, i) -> own(batch, sample, span.from() + i)))
                .toList();
    }

    List<Variable> past() {
        List<Variable> all = new ArrayList<>();
        // The sample's features start with its level, and go on with the change to each lag from 1.
        all.add(new Variable(
                "series",
                sizes.stride(),
                (batch, sample, position, i) -> lag(position, i) == 0 ? 0 : own(batch, sample, lag(position, i))));
        for (int covariate = 0; covariate < design.side().covariates().size(); covariate++) {
            all.add(covariate(covariate));
        }
        all.add(new Variable("position", 1, (batch, sample, position, i) -> centred(position, pastPositions())));
        return all;
    }

    List<Variable> future() {
        List<Variable> all = new ArrayList<>();
        all.add(new Variable("position", 1, (batch, sample, position, i) -> centred(position, futurePositions())));
        if (!design.cycles().isEmpty()) {
            int width = CalendarFeatures.features(design.cycles(), 0).length;
            all.add(new Variable(
                    "calendar",
                    width,
                    (batch, sample, position, i) -> batch.view(sample).calendar(ahead(position, 0))[i]));
            all.add(new Variable("usual change", design.cycles().size() * sizes.stride(), this::usual));
        }
        return all;
    }

    /** The mean over a position's steps, each reined in first, and the share of them that have no value. */
    private Variable covariate(int covariate) {
        ScaledInput input = design.side().covariates().get(covariate);
        return new Variable(input.name(), 2, (batch, sample, position, i) -> {
            double sum = 0;
            int count = 0;
            for (int step = 0; step < sizes.stride(); step++) {
                double value = batch.view(sample).covariate(covariate, lag(position, step), batch.position(sample));
                if (!Double.isNaN(value)) {
                    sum += input.standardised(value);
                    count++;
                }
            }
            return i == 0 ? sum / Math.max(1, count) : 1 - (double) count / sizes.stride();
        });
    }

    private double usual(SampleBatch batch, int sample, int position, int index) {
        int row = sample * design.cycles().size() + index / sizes.stride();
        return batch.usual.values()[row * design.horizon() + ahead(position, index % sizes.stride()) - 1];
    }

    private int lag(int position, int step) {
        return Math.min(design.lags() - 1, (pastPositions() - 1 - position) * sizes.stride() + step);
    }

    private int ahead(int position, int step) {
        return Math.min(design.horizon(), position * sizes.stride() + step + 1);
    }

    private static double centred(int position, int count) {
        return 4 * (position + 0.5) / count - 2;
    }

    private static double own(SampleBatch batch, int sample, int feature) {
        float[] values = batch.own.values();
        return values[sample * (values.length / batch.size) + feature];
    }
}
