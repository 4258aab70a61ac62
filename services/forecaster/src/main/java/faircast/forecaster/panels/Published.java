package faircast.forecaster.panels;

import faircast.kafka.models.PanelModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PanelId;
import java.util.Optional;

/** The panels and models as this process has read them so far. Any thread may ask. */
public interface Published {
    Optional<DefinedPanel> panel(String name);

    /** Why the newest definition under this name is not in effect, if it is not. */
    Optional<String> problem(String name);

    /** A panel's trained models: the same object until they change. */
    PanelModels models(PanelId panel);

    /** Waits until every panel that was written before this call has been read. */
    void catchUp();
}
