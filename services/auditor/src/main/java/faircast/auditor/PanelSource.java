package faircast.auditor;

import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.PanelId;
import java.util.Optional;

/** The panels that are in effect, as the auditor needs to know them. */
public interface PanelSource {
    /** What is known now, which may be a moment behind the panels topic. */
    Optional<DefinedPanel> find(String name);

    /**
     * Whether a panel that {@link #find} lacks is gone for good. This may catch up with the panels topic, after which
     * {@link #find} may have the panel.
     */
    boolean isDeleted(PanelId id);

    static PanelSource of(Panels panels) {
        return new FollowedPanels(panels);
    }
}
