package faircast.console.api;

import faircast.console.live.TopicViews;
import faircast.core.model.ModelCard;
import faircast.core.time.Grid;
import faircast.core.training.Decision;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.panels.DefinedPanel;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A panel's trained models and the gate's decisions, newest first. */
final class ModelApi {
    private ModelApi() {}

    /**
     * @param from the label of the first step that it was fitted on, as {@code to} is of the last
     * @param chosenBy absent unless it is the one that serves
     */
    record Version(
            String model,
            int version,
            String from,
            String to,
            Instant publishedAt,
            int bytes,
            String release,
            Optional<ModelVersions.Chooser> chosenBy) {}

    /** @param time the label of the newest step that the round saw */
    record Round(long number, String time, Instant decidedAt, Decision decision) {}

    static Request.Paged<Version> models(Request request) {
        DefinedPanel defined = request.panel();
        ModelVersions shelf = request.views().shelf(defined.id());
        return request.page(
                List.copyOf(shelf.files().descendingMap().values()),
                stored -> version(stored, defined, request.views()));
    }

    static Request.Paged<Round> decisions(Request request) {
        DefinedPanel defined = request.panel();
        ModelVersions shelf = request.views().shelf(defined.id());
        return request.page(List.copyOf(shelf.decisions().descendingMap().entrySet()), entry -> {
            Decision decision = entry.getValue().decision();
            return new Round(
                    entry.getKey(),
                    defined.panel().grid().format(decision.step()),
                    entry.getValue().at(),
                    decision);
        });
    }

    static Version version(ModelVersions.Stored stored, DefinedPanel defined, TopicViews views) {
        ModelCard card = stored.file().card();
        Grid grid = defined.panel().grid();
        Optional<ModelVersions.Chooser> chooser = views.serving(defined)
                .filter(stored::equals)
                .flatMap(serving -> views.shelf(defined.id()).choice())
                .map(ModelVersions.Choice::by);
        return new Version(
                card.model(),
                card.version(),
                grid.format(card.firstStep()),
                grid.format(card.lastStep()),
                stored.at(),
                stored.file().weights().length,
                card.release(),
                chooser);
    }
}
