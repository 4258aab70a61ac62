package faircast.tables.hub;

import faircast.core.InputException;
import faircast.tables.cells.CellText;

/** A model's name in a hub: its team's short name and its own, joined by a dash. */
public record ModelId(String text) {
    public ModelId {
        if (!text.matches("\\w+-\\w+")) {
            throw new InputException("a hub would refuse the model id " + CellText.shown(text)
                    + "; it must be TEAM-MODEL, each of only letters, digits and underscores");
        }
    }
}
