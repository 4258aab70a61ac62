package faircast.kafka.models;

import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PanelId;

/**
 * One sequence of a panel's model versions, with its own choice of which serves and its own decisions of the gate.
 *
 * @param member the trained member that they are of; empty for the panel's main sequence, which holds the model that
 *     the panel names or, under {@code auto}, {@code graph}
 */
public record ModelId(PanelId panel, String member) {
    /** The one trained member of release 1.0. It keeps the keys that it had there, which name no member. */
    private static final String MAIN_MEMBER = "graph";

    public static ModelId main(PanelId panel) {
        return new ModelId(panel, "");
    }

    /** Where a panel, as it is now set up, keeps the versions of a model. */
    public static ModelId of(DefinedPanel defined, String model) {
        boolean isMain = !defined.panel().isAuto() || model.equals(MAIN_MEMBER);
        return new ModelId(defined.id(), isMain ? "" : model);
    }

    public boolean isMain() {
        return member.isEmpty();
    }

    String keyPrefix() {
        return panel.keyPrefix() + (isMain() ? "" : "member/" + member + "/");
    }
}
