package faircast.core.model;

import faircast.core.panel.Panel;
import faircast.core.settings.Settings;

/**
 * What made a trained model.
 *
 * @param model the name of its kind, such as {@code graph}
 * @param version its number, from 1; each trained member of an ensemble counts its own
 * @param lastStep the newest step that it saw; it never serves an earlier origin
 * @param settings the panel's settings when it was fitted
 * @param release the release of Faircast that fitted it
 */
public record ModelCard(
        String model, int version, long firstStep, long lastStep, long seed, Settings settings, String release) {
    /** Whether its output has the shape and meaning that the panel now asks for. */
    public boolean suits(Panel panel) {
        Panel fitted = Panel.of(settings);
        return (panel.model().equals(model) || (panel.isAuto() && fitted.isAuto()))
                && fitted.grid().equals(panel.grid())
                && fitted.horizon() == panel.horizon()
                && fitted.levels().equals(panel.levels())
                && fitted.values().cumulative() == panel.values().cumulative()
                && fitted.values().smooth() == panel.values().smooth();
    }
}
