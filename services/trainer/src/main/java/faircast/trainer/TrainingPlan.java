package faircast.trainer;

import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.training.Decision;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import faircast.core.training.Schedule;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.panels.DefinedPanel;
import java.util.List;
import java.util.Optional;

/** When one of a panel's trained models needs a round. It follows from the topics alone, so a restart changes nothing. */
final class TrainingPlan {
    private TrainingPlan() {}

    /** {@code REQUEST} if a user's choice of model has yet to be recorded; otherwise why a round is due, if one is. */
    static Optional<Trigger> due(
            DefinedPanel defined, ModelType.Trained type, ModelVersions versions, PanelHistory history) {
        Optional<PanelHistory.Extent> extent = history.extent(defined.panel());
        if (extent.isEmpty()) {
            return Optional.empty();
        }
        if (versions.choice().filter(choice -> isUnrecorded(choice, versions)).isPresent()) {
            return Optional.of(Trigger.REQUEST);
        }
        Schedule schedule = new Schedule(defined.panel(), type);
        List<Decision> decisions = relevantDecisions(defined, type.name(), versions);
        decisions.forEach(schedule::decided);
        long lastRound = decisions.stream().mapToLong(Decision::step).max().orElse(Long.MIN_VALUE);
        history.errorsAfter(lastRound)
                .forEach((step, errors) -> schedule.observe(step, errors.median(), errors.lastValue()));
        return schedule.due(extent.get().newestStep(), extent.get().keptSteps());
    }

    /** A user's choice counts as a round at the newest step, so it stands until the next round is due. */
    static Decision usersChoice(ModelVersions versions, String model, long newestStep) {
        Optional<ModelCard> card = versions.serving().map(ModelFile::card);
        return new Decision(
                Math.max(newestStep, card.map(ModelCard::lastStep).orElse(newestStep)),
                model,
                card.map(ModelCard::version).orElse(0),
                Trigger.REQUEST,
                card.isPresent() ? Verdict.PASSED : Verdict.SKIPPED,
                card.isPresent() ? "a user chose it" : "a user chose to have no version serve",
                Optional.empty());
    }

    private static boolean isUnrecorded(ModelVersions.Choice choice, ModelVersions versions) {
        return choice.by() != ModelVersions.Chooser.TRAINER && choice.lastDecision() == versions.lastDecision();
    }

    /** With no model fit to serve, only refusals under the present settings are a reason to wait. */
    private static List<Decision> relevantDecisions(DefinedPanel defined, String model, ModelVersions versions) {
        boolean served = versions.serving(model)
                .filter(file -> file.card().suits(defined.panel()))
                .isPresent();
        return versions.decisions().values().stream()
                .filter(decided -> served
                        || (decided.panelVersion() == defined.version()
                                && decided.decision().verdict() != Verdict.PASSED))
                .map(ModelVersions.Decided::decision)
                .toList();
    }
}
