package faircast.cli;

import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.fairness.AuditSettings;
import faircast.kafka.archive.ArchivePolicy;
import faircast.kafka.feed.PublishPolicy;
import faircast.kafka.source.Source;
import faircast.models.ShippedModels;
import faircast.tables.FileKeys;
import faircast.tables.output.ForecastsWriter;
import java.util.List;
import java.util.stream.Stream;

/** Checks a panel's settings against every module that reads them. */
public final class KnownSettings {
    static final List<String> KEYS = Stream.of(
                    Panel.KEYS,
                    ShippedModels.MODELS.keys(),
                    AuditSettings.KEYS,
                    FileKeys.KEYS,
                    ForecastsWriter.KEYS,
                    Source.KEYS,
                    ArchivePolicy.KEYS,
                    PublishPolicy.KEYS)
            .flatMap(List::stream)
            .distinct()
            .toList();

    private KnownSettings() {}

    /** Refuses a key that nothing reads. It needs no data, so a typing mistake is found before a long file is read. */
    public static Settings requireKnown(Settings settings) {
        settings.requireKnown(KEYS);
        return settings;
    }

    /** Refuses a panel whose settings cannot be used. */
    public static void check(Panel panel) {
        requireKnown(panel.settings());
        ShippedModels.MODELS.check(panel);
        AuditSettings.of(panel);
        Source.of(panel);
        ArchivePolicy.of(panel);
        PublishPolicy.of(panel);
    }
}
