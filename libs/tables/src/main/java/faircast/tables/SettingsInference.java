package faircast.tables;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules;
import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import faircast.tables.fetch.Source;
import faircast.tables.gather.Spacing;
import faircast.tables.gather.TimedReadings;
import faircast.tables.table.InputFile;
import faircast.tables.table.TableFile;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.Set;

/** Fills in the settings that the data can give: the name, the step, the zone, and the readings' interval and rounding. */
final class SettingsInference {
    /**
     * With more readings than this to a step, no interval is set: they are combined as they come, without a slot for
     * each.
     */
    private static final int MAX_INTERVALS = 10_000;

    private SettingsInference() {}

    static Settings complete(
            Settings given, InputFile file, TimedReadings values, Optional<Spacing> spacing, Progress progress) {
        Settings settings = given.withDefault("name", nameOf(file.origin()));
        Optional<StepSize> step =
                given.parsed("step", StepSize::parse).or(() -> given.parsed("values.interval", StepSize::parse));
        if (step.isEmpty()) {
            settings = withGrid(
                    settings,
                    values,
                    spacing.orElseThrow(() -> new InputException(file.name()
                            + " has only one time, so the step cannot be inferred; give it, as in --set step=5m")));
        } else if (spacing.isPresent() && !given.has("values.interval")) {
            settings = withInterval(settings, step.get(), spacing.get(), progress);
        } else {
            settings = settings.withDefault("step", step.get().toString());
        }
        if (!settings.has("zone")
                && !values.hasOnlyDates()
                && !Set.of(ZoneOffset.UTC).containsAll(values.offsets())) {
            progress.note(
                    "the times have offsets, and no zone is set, so days begin at midnight UTC; set zone, as in --set zone=America/Los_Angeles");
        }
        StepSize interval = settings.parsed("values.interval", StepSize::parse)
                .orElse(Panel.gridOf(settings).size());
        return comesEarly(spacing, interval) ? settings.withDefault(ValueRules.ROUND, "nearest") : settings;
    }

    static boolean comesEarly(Optional<Spacing> spacing, StepSize interval) {
        return spacing.filter(each -> each.comesEarly() && each.size().equals(interval))
                .isPresent();
    }

    /** A panel's name from a file's, or from the last segment of a URL. */
    static String nameOf(String origin) {
        String last = Source.isUrl(origin)
                ? origin.replaceFirst("/*(\\?\\.\\.\\.)?$", "").replaceFirst(".*/", "")
                : String.valueOf(Source.pathOf(origin).getFileName());
        String name = last.replaceFirst("(?i)(\\.[a-z]{2,6}|\\.parquet)?(\\.gz|\\.zip)?$", "")
                .replaceAll("[^\\p{L}\\p{N}._-]+", "-")
                .replaceAll("^[._-]+|-+$", "");
        return origin.equals(TableFile.STANDARD_INPUT) || name.isEmpty()
                ? "data"
                : name.substring(0, Math.min(100, name.length()));
    }

    /** The zone is inferred only along with the step, so that a panel file means the same with data as without. */
    private static Settings withGrid(Settings given, TimedReadings values, Spacing spacing) {
        Settings settings = given.with("step", spacing.size().toString());
        if (values.offsets().size() == 1 && !values.offsets().contains(ZoneOffset.UTC) && !values.hasOnlyDates()) {
            settings = settings.withDefault(
                    "zone", values.offsets().iterator().next().getId());
        }
        return settings;
    }

    private static Settings withInterval(Settings settings, StepSize step, Spacing spacing, Progress progress) {
        double perStep =
                (double) step.nominal().toSeconds() / spacing.size().nominal().toSeconds();
        if (perStep < 1 && spacing.regular()) {
            progress.note(
                    "readings come every " + spacing.size() + " and the step is " + step + ", so most steps have none");
        }
        return perStep > 1 && perStep <= MAX_INTERVALS && spacing.regular()
                ? settings.with("values.interval", spacing.size().toString())
                : settings;
    }
}
