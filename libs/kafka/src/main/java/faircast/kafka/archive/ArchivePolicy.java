package faircast.kafka.archive;

import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.List;

/**
 * Which of a panel's past forecasts are kept. Both spans are in steps back from the newest origin, which counts as one.
 *
 * @param keep no more than the panel's history, without which they would have no outcomes
 * @param keepAll before this, only the first origin of each hour is kept
 */
public record ArchivePolicy(Grid grid, int keep, int keepAll) {
    private static final String KEEP = "archive.keep";
    private static final String KEEP_ALL = "archive.keep-all";
    public static final List<String> KEYS = List.of(KEEP, KEEP_ALL);

    private static final long HOUR_MILLIS = Duration.ofHours(1).toMillis();
    private static final int USUAL_KEEP_ALL = 576;

    /** Throws {@link faircast.core.InputException} if the settings cannot be used. */
    public static ArchivePolicy of(Panel panel) {
        StepSize step = panel.grid().size();
        int usual = step.hasClockTime()
                ? step.stepsIn(Duration.ofDays(62))
                : step.unit() == StepSize.Unit.DAY ? step.stepsIn(Duration.ofDays(183)) : panel.history();
        return new ArchivePolicy(
                panel.grid(),
                Math.min(panel.history(), stepsOf(panel.settings(), KEEP, step, usual)),
                Math.max(1, stepsOf(panel.settings(), KEEP_ALL, step, USUAL_KEEP_ALL)));
    }

    /** Whether an origin gives way to an earlier one, once it is older than {@link #keepAll}. */
    public boolean shareAnHour(long earlier, long origin) {
        return Math.floorDiv(grid.startOf(earlier), HOUR_MILLIS) == Math.floorDiv(grid.startOf(origin), HOUR_MILLIS);
    }

    private static int stepsOf(Settings settings, String key, StepSize step, int usual) {
        return settings.text(key).orElse("0").matches("[-+.\\d]+")
                ? settings.integer(key, 0, Panel.MOST_HISTORY).orElse(usual)
                : Math.max(
                        1,
                        step.stepsIn(settings.parsed(key, StepSize::parse)
                                .orElseThrow()
                                .nominal()));
    }
}
