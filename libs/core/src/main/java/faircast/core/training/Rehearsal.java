package faircast.core.training;

import faircast.core.model.ModelFile;
import java.util.Optional;

/**
 * A round, and the fit that came before its last.
 *
 * @param earlier fitted without the newest steps; absent if the round has no model, or had no such fit
 */
public record Rehearsal(Round round, Optional<ModelFile> earlier) {}
