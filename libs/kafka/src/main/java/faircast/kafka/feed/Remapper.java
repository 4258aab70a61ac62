package faircast.kafka.feed;

import faircast.Reject;
import faircast.kafka.panels.Panels;
import faircast.kafka.registry.SchemaRegistry;
import faircast.kafka.source.Mapped;
import faircast.kafka.source.Source;
import faircast.kafka.source.SourceMapper;
import faircast.kafka.source.SourceRecord;
import faircast.kafka.wire.RecordFields;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Maps the records that sources' rejects hold, by their panels' present settings. */
final class Remapper {
    private final Panels panels;
    private final RecordFields fields;
    private final Map<String, Optional<SourceMapper>> mappers = new HashMap<>();

    Remapper(Panels panels, SchemaRegistry registry) {
        this.panels = panels;
        this.fields = new RecordFields(registry);
    }

    /** Absent if its panel is gone, or has no source. Of an array, only the readings that were not used are mapped. */
    Optional<Mapped> map(Reject reject) {
        Set<Integer> items = Set.copyOf(reject.getSource().getItems());
        return mappers.computeIfAbsent(reject.getPanel(), this::mapperOf)
                .map(mapper -> mapper.map(SourceRecord.of(reject), items));
    }

    private Optional<SourceMapper> mapperOf(String panel) {
        return panels.find(panel)
                .filter(defined -> Source.of(defined.panel()).isPresent())
                .map(defined -> new SourceMapper(defined.panel(), defined.catalog(), fields));
    }
}
