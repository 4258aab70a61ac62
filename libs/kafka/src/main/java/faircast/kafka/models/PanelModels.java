package faircast.kafka.models;

import faircast.core.InputException;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.kafka.panels.DefinedPanel;
import java.util.List;
import java.util.Map;

/**
 * All of one panel's trained models at one moment. Both maps have the main sequence first, and then members by name.
 *
 * @param chosen the whole, undamaged file that is chosen to serve, of each sequence that has one
 */
public record PanelModels(Map<ModelId, ModelVersions> versions, Map<ModelId, ModelFile> chosen) {
    public static final PanelModels NONE = new PanelModels(Map.of(), Map.of());

    public ModelVersions versionsOf(ModelId model) {
        return versions.getOrDefault(model, ModelVersions.EMPTY);
    }

    /** The chosen files that serve the panel as it is now set up. */
    public List<ModelFile> serving(DefinedPanel defined, Models registry) {
        return chosen.entrySet().stream()
                .filter(entry -> canServe(entry.getKey(), entry.getValue().card(), defined, registry))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Whether a version in some sequence would serve the panel if it were chosen. */
    public static boolean canServe(ModelId sequence, ModelCard card, DefinedPanel defined, Models registry) {
        try {
            return sequence.equals(ModelId.of(defined, card.model())) && registry.canServe(card, defined.panel());
        } catch (InputException unreadableSettings) {
            return false;
        }
    }
}
