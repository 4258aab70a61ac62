package faircast.cli;

import faircast.core.InputException;
import faircast.core.model.ModelCard;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PanelModels;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.models.ShippedModels;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which of a panel's trained models a rollback is of, and does it. */
final class Rollback {
    private final DefinedPanel defined;
    private final PublishedModels published;

    Rollback(DefinedPanel defined, PublishedModels published) {
        this.defined = defined;
        this.published = published;
    }

    /**
     * Rolls a model back to a version, or by default to the one before.
     *
     * @param member by default the main model, or the only one; with version 0, all of them
     */
    void run(Optional<String> member, Optional<Integer> to) {
        for (ModelId sequence : member.map(this::named).map(List::of).orElseGet(() -> byDefault(to))) {
            published.edit(sequence, edit -> {
                int version = to.map(edit::rollBackTo).orElseGet(edit::rollBack);
                ModelVersions.Stored chosen = edit.before().files().get(version);
                if (chosen != null) {
                    ModelCommand.requireCanServe(sequence, chosen.file(), defined);
                }
            });
        }
    }

    private ModelId named(String member) {
        List<String> known = inUse().stream().flatMap(this::modelsIn).distinct().toList();
        if (!known.contains(member)) {
            throw new InputException(defined.id().name() + " has no trained model named " + member
                    + (known.isEmpty() ? "" : "; it has " + String.join(", ", known)));
        }
        return ModelId.of(defined, member);
    }

    private List<ModelId> byDefault(Optional<Integer> to) {
        List<ModelId> inUse = inUse();
        if (inUse.size() == 1 || (!inUse.isEmpty() && to.equals(Optional.of(0)))) {
            return inUse;
        }
        if (inUse.isEmpty() || inUse.get(0).isMain()) {
            return List.of(ModelId.main(defined.id()));
        }
        throw new InputException(defined.id().name() + " has several trained members; say which with --member "
                + inUse.stream().map(ModelId::member).collect(Collectors.joining(" or --member ")));
    }

    private List<ModelId> inUse() {
        return published.of(defined.id()).versions().keySet().stream()
                .filter(sequence -> modelsIn(sequence).findAny().isPresent())
                .toList();
    }

    /** The models of the kept versions that could serve. */
    private Stream<String> modelsIn(ModelId sequence) {
        return published.versions(sequence).files().values().stream()
                .map(stored -> stored.file().card())
                .filter(card -> PanelModels.canServe(sequence, card, defined, ShippedModels.MODELS))
                .map(ModelCard::model);
    }
}
