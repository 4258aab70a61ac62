package faircast.backtest.replay;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.training.Coach;
import faircast.core.training.Decision;
import faircast.core.training.Rehearsal;
import faircast.core.training.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The training that a forecast from the data's last step needs: one round for each model. The fit that the gate judges
 * serves the steps that it has not seen, where the ensemble and the calibration learn how far to trust it. The fit on
 * everything then takes its place.
 */
final class SingleRounds implements Rounds {
    private final List<Rehearsal> rehearsals;
    private long previousStep = Long.MIN_VALUE;

    SingleRounds(Dataset data, Models models, Progress progress) {
        List<Function<Progress, Optional<Rehearsal>>> fits = new ArrayList<>();
        for (ModelType.Trained type : models.allTrainedFor(data.panel())) {
            fits.add(told -> rehearse(type, data, models, told));
        }
        this.rehearsals = ParallelJobs.run(fits, progress).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Each fit makes its own histories, since a history is for one thread. */
    private static Optional<Rehearsal> rehearse(
            ModelType.Trained type, Dataset data, Models models, Progress progress) {
        Panel panel = data.panel();
        List<History> shards = data.shardHistories();
        boolean isNeeded = Rounds.isNeeded(type, panel);
        if (!isNeeded
                && new Schedule(panel, type)
                        .due(data.lastStep(), shards.get(0).length())
                        .isEmpty()) {
            return Optional.empty();
        }
        Rehearsal rehearsal = new Coach(models).rehearse(type, shards, progress);
        Decision decision = rehearsal.round().decision();
        Rounds.announce(decision, panel, progress);
        if (isNeeded && rehearsal.round().model().isEmpty()) {
            throw Rounds.cannotFit(panel, data.lastStep(), decision.reason());
        }
        return Optional.of(rehearsal);
    }

    @Override
    public List<ModelFile> before(long step, List<History> shards) {
        // A step that only came as an amendment is never closed, so a model may be due since an earlier one.
        List<ModelFile> due = rehearsals.stream()
                .flatMap(rehearsal -> Stream.concat(rehearsal.earlier().stream(), rehearsal.round().model().stream()))
                .filter(file ->
                        file.card().lastStep() > previousStep && file.card().lastStep() <= step)
                .toList();
        previousStep = step;
        return due;
    }

    @Override
    public List<Decision> decisions() {
        return rehearsals.stream()
                .map(rehearsal -> rehearsal.round().decision())
                .toList();
    }

    @Override
    public List<ModelFile> serving() {
        return rehearsals.stream()
                .flatMap(rehearsal -> rehearsal.round().model().stream())
                .toList();
    }
}
