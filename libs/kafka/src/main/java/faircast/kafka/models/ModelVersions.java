package faircast.kafka.models;

import faircast.core.model.ModelFile;
import faircast.core.training.Decision;
import java.time.Instant;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * One {@linkplain ModelId sequence} of a panel's trained models.
 *
 * @param files the whole, undamaged files that are still kept, by version
 * @param decisions the newest decisions of the gate, by number
 */
public record ModelVersions(
        NavigableMap<Integer, Stored> files, Optional<Choice> choice, NavigableMap<Long, Decided> decisions) {
    public static final ModelVersions EMPTY =
            new ModelVersions(Collections.emptyNavigableMap(), Optional.empty(), Collections.emptyNavigableMap());

    /** Who chose the model that serves. */
    public enum Chooser {
        TRAINER,
        PUBLISH,
        ROLLBACK
    }

    /** A model file, and when it was published. */
    public record Stored(ModelFile file, Instant at) {}

    /**
     * Which model is to serve.
     *
     * @param version 0 for none
     * @param lastDecision the number of the newest decision when it was chosen
     */
    public record Choice(int version, Chooser by, long lastDecision, Instant at) {}

    /** A decision of the gate, with the version of the panel that it was made for, and when it was recorded. */
    public record Decided(Decision decision, int panelVersion, Instant at) {}

    /** The file that is chosen, if there is one and it is whole. */
    public Optional<ModelFile> serving() {
        return choice.map(chosen -> files.get(chosen.version())).map(Stored::file);
    }

    /** The same, if it is of this model. The main sequence may still hold one that the panel named before. */
    public Optional<ModelFile> serving(String model) {
        return serving().filter(file -> file.card().model().equals(model));
    }

    /** The version for the next model. No two in a sequence ever share one. */
    public int nextVersion() {
        int chosen = choice.map(Choice::version).orElse(0);
        return 1 + Math.max(chosen, files.isEmpty() ? 0 : files.lastKey());
    }

    /** The number of the newest decision; 0 if there is none. */
    public long lastDecision() {
        return decisions.isEmpty() ? 0 : decisions.lastKey();
    }
}
