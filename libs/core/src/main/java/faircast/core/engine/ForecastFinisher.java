package faircast.core.engine;

import faircast.core.bounds.Floors;
import faircast.core.calibration.Calibrator;
import faircast.core.correction.GroupCorrector;
import faircast.core.doubt.Doubts;
import faircast.core.doubt.KnownExcess;
import faircast.core.groups.GroupIndex;
import faircast.core.history.History;
import faircast.core.means.Means;
import faircast.core.model.GroupCorrection;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.Optional;

/**
 * The stages between the ensemble and the issue.
 *
 * <pre>
 * calibrate --&gt; bound --&gt; correct the groups --&gt; cover doubts --&gt; take the means
 * </pre>
 */
final class ForecastFinisher {
    private static final long NEVER = Long.MIN_VALUE;

    private final History history;
    private final GroupCorrector corrector;
    private Calibrator calibrator;

    /** The first origin that a trained model served; calibration began again there. */
    private long trainedSince = NEVER;

    /** Only a first issue is learned from. */
    enum Issue {
        FIRST,
        AGAIN,
        /** Again, and by a trained model that has just come: the calibration is the simple models' until the next step. */
        AGAIN_UNCALIBRATED
    }

    ForecastFinisher(History history) {
        this.history = history;
        this.corrector = new GroupCorrector(history.panel());
        this.calibrator = Calibrator.ofSimpleModels(
                history.panel().horizon(), history.panel().levels());
    }

    boolean isCalibratingSimpleModels() {
        return trainedSince == NEVER;
    }

    /**
     * How the simple models' forecasts were off says nothing about a trained model's. One that is named passed no gate.
     * Call {@link #group} after it.
     */
    void restartCalibration(long firstTrainedOrigin) {
        trainedSince = firstTrainedOrigin;
        if (trainedSince != NEVER) {
            Panel panel = history.panel();
            calibrator = panel.isAuto()
                    ? Calibrator.ofJudgedModel(panel.horizon(), panel.levels())
                    : new Calibrator(panel.horizon(), panel.levels());
            corrector.restart();
        }
    }

    /** @param corrected the groups that are corrected; calibration goes by the primary ones, whether or not they are */
    void group(GroupIndex corrected) {
        calibrator.group(history.series().stream()
                .map(id -> history.panel().groups().of(id, history.catalog()).orElse(""))
                .toList());
        corrector.group(corrected, history);
    }

    void learn(Outcomes outcomes) {
        for (Due due : outcomes.due()) {
            if (history.panel().calibrate() && outcomes.step() - due.horizon() >= trainedSince) {
                calibrator.learn(due.horizon(), due.quantiles(), outcomes.values());
            }
        }
        corrector.learn(outcomes.step(), outcomes.values());
    }

    /** Finishes the quantiles in place, drops those of series that have no last value, and gives their means. */
    Means finish(Quantiles quantiles, Floors floors, float[] lastValues, Issue issue) {
        if (history.panel().calibrate() && issue != Issue.AGAIN_UNCALIBRATED) {
            calibrator.apply(quantiles, floors.lowest());
        }
        KnownExcess.add(history, quantiles);
        tidy(quantiles);
        floors.raise(quantiles);
        Optional<GroupCorrector.Corrected> corrected =
                corrector.hasGroups() ? Optional.of(correct(quantiles, floors, issue)) : Optional.empty();
        // After the floors, which a doubtful reading may have broken.
        Doubts.cover(history, quantiles);
        tidy(quantiles);
        floors.roundToZero(quantiles);
        for (int series = 0; series < lastValues.length; series++) {
            if (Float.isNaN(lastValues[series])) {
                quantiles.clear(series);
            }
        }
        Means means = new Means(history.panel().levels(), quantiles);
        corrected.ifPresent(correction -> correction.shift(means));
        return means;
    }

    /** Both kinds are rounded as they will be issued, so that the correction is judged on what it changes. */
    private GroupCorrector.Corrected correct(Quantiles quantiles, Floors floors, Issue issue) {
        floors.roundToZero(quantiles);
        GroupCorrector.Corrected corrected = corrector.correct(quantiles, floors.lowest(), proposed -> {
            tidy(proposed);
            floors.raise(proposed);
            floors.roundToZero(proposed);
        });
        if (issue == Issue.FIRST) {
            corrected.remember(history.origin());
        }
        corrected.replace();
        return corrected;
    }

    private void tidy(Quantiles quantiles) {
        quantiles.tidy(history.panel().values().min(), history.panel().values().max());
    }

    List<GroupCorrection> corrections() {
        return corrector.corrections();
    }

    void forget(int series) {
        calibrator.forget(series);
        corrector.forget(series);
    }

    GroupCorrector corrector() {
        return corrector;
    }

    void saveCalibration(StateWriter out) {
        out.writeLong(trainedSince);
        calibrator.save(out);
    }

    void restoreCalibration(StateReader in) {
        restartCalibration(in.readLong());
        restoreFactors(in);
    }

    void restoreFactors(StateReader in) {
        calibrator.restore(in);
    }
}
