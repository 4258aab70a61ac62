package faircast.console.api;

import faircast.console.live.TopicViews;
import faircast.core.model.MemberWeights;
import faircast.core.model.ModelCard;
import faircast.core.time.Grid;
import faircast.core.training.Decision;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.panels.DefinedPanel;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A panel's trained models and the gate's decisions, newest first, and its ensemble's weights. */
final class ModelApi {
    private ModelApi() {}

    /**
     * @param from the label of the first step that it was fitted on, as {@code to} is of the last
     * @param chosenBy absent unless it serves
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

    /**
     * @param number its place among the decisions on its model
     * @param time the label of the newest step that the round saw
     */
    record Round(long number, String time, Instant decidedAt, Decision decision) {}

    static Request.Paged<Version> models(Request request) {
        List<Version> all = bySequence(request.panel(), request.views())
                .sorted(Comparator.comparing(Version::publishedAt).reversed())
                .toList();
        return request.page(all, version -> version);
    }

    static Request.Paged<Round> decisions(Request request) {
        DefinedPanel defined = request.panel();
        List<Map.Entry<Long, ModelVersions.Decided>> all = request.views().versions(defined.id()).stream()
                .flatMap(versions -> versions.decisions().descendingMap().entrySet().stream())
                .sorted(Comparator.comparing(entry -> entry.getValue().at(), Comparator.reverseOrder()))
                .toList();
        return request.page(all, entry -> {
            Decision decision = entry.getValue().decision();
            return new Round(
                    entry.getKey(),
                    defined.panel().grid().format(decision.step()),
                    entry.getValue().at(),
                    decision);
        });
    }

    static MemberWeights weights(Request request) {
        return request.views().weights(request.panel());
    }

    /** In the order of their sequences, so the main one is first. */
    static List<Version> serving(DefinedPanel defined, TopicViews views) {
        return bySequence(defined, views)
                .filter(version -> version.chosenBy().isPresent())
                .toList();
    }

    private static Stream<Version> bySequence(DefinedPanel defined, TopicViews views) {
        List<ModelVersions.Stored> serving = views.serving(defined);
        return views.versions(defined.id()).stream()
                .flatMap(versions -> versions.files().descendingMap().values().stream()
                        .map(stored -> version(
                                stored,
                                defined.panel().grid(),
                                versions.choice().filter(unused -> serving.contains(stored)))));
    }

    private static Version version(ModelVersions.Stored stored, Grid grid, Optional<ModelVersions.Choice> choice) {
        ModelCard card = stored.file().card();
        return new Version(
                card.model(),
                card.version(),
                grid.format(card.firstStep()),
                grid.format(card.lastStep()),
                stored.at(),
                stored.file().weights().length,
                card.release(),
                choice.map(ModelVersions.Choice::by));
    }
}
