package faircast.forecaster.ingest;

import faircast.forecaster.panels.Definition;
import faircast.forecaster.panels.Definitions;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds one record's panel, once. The zone that its time is read in and the panel that it is routed to then agree, even
 * if the panel is defined between the two questions.
 */
final class PanelLookup {
    private final Definitions definitions;
    private @Nullable Definition found;
    private boolean hasLooked;

    PanelLookup(Definitions definitions) {
        this.definitions = definitions;
    }

    Optional<Definition> find(String panel) {
        if (!hasLooked) {
            found = definitions.find(panel).orElse(null);
            hasLooked = true;
        }
        return Optional.ofNullable(found);
    }

    /** Any zone will do for a panel that is unknown, as the record then waits and is decoded again. */
    ZoneId zoneOf(String panel) {
        return find(panel).map(definition -> definition.panel().grid().zone()).orElse(ZoneOffset.UTC);
    }
}
