package faircast.kafka.source;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.kafka.wire.PanelId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A panel's {@code source} settings, checked. */
public final class Source {
    public static final String TOPIC = "source.topic";
    static final String SERIES = "source.series";
    static final String VALUE = "source.value";
    static final String EACH = "source.each";
    static final String COVARIATES = "source.covariates";
    static final String ROWS = "source.rows";
    private static final String FROM = "source.from";

    public static final List<String> KEYS = Stream.of(
                    List.of(TOPIC, SERIES, VALUE, EACH, COVARIATES + ".*", ROWS, FROM), TimeField.KEYS, Filter.KEYS)
            .flatMap(List::stream)
            .toList();

    final List<Field> series;
    final TimeField time;
    final Field value;
    final Map<String, Field> covariates = new LinkedHashMap<>();
    final List<Filter> filters;
    final Optional<Field> each;
    final Optional<Rows> rows;
    private final String topic;
    private final From from;

    /** Where a topic is first read from. */
    enum From {
        START,
        END
    }

    /** What one row of a table stands for, which says what it means when an update changes the row's time. */
    enum Rows {
        /** The reading had the wrong time, and is withdrawn from it. */
        READINGS,
        /** The row holds its series' latest reading, and the one before stands. */
        SERIES
    }

    private Source(Panel panel) {
        Settings settings = panel.settings();
        this.topic = required(settings, TOPIC, "the topic to read");
        if (!topic.matches("[A-Za-z0-9._-]{1,249}")) {
            throw settings.invalid(TOPIC, "must be one topic's name: letters, digits, dots, dashes and underscores");
        }
        this.series = fields(settings, SERIES, "the field with the series' id, or $key");
        this.time = new TimeField(settings, panel.grid().zone());
        this.value = new Field(VALUE, required(settings, VALUE, "the field to forecast"));
        this.filters = Filter.allIn(settings);
        this.each = settings.text(EACH).map(path -> new Field(EACH, path));
        this.rows = settings.choice(ROWS, Rows.class);
        this.from = settings.choice(FROM, From.class).orElse(From.START);
        readCovariates(panel);
    }

    /** Absent if the panel has none. Throws {@link InputException} if its settings cannot be used. */
    public static Optional<Source> of(Panel panel) {
        return panel.settings().namesUnder("source").isEmpty() ? Optional.empty() : Optional.of(new Source(panel));
    }

    /** The topic that a panel names, whether or not the rest of its source can be used. */
    public static Optional<String> topicOf(Panel panel) {
        return panel.settings().texts(TOPIC).stream().findFirst();
    }

    /** The consumer group that keeps a panel's place. A panel that is deleted and made again starts afresh. */
    public static String groupOf(String prefix, PanelId panel) {
        return prefix + "source." + panel.name() + "." + panel.generation();
    }

    public String topic() {
        return topic;
    }

    boolean startsAtEnd() {
        return from == From.END;
    }

    static List<Field> fields(Settings settings, String key, String meaning) {
        if (settings.items(key).isEmpty()) {
            throw lacking(key, meaning);
        }
        return settings.items(key).stream().map(path -> new Field(key, path)).toList();
    }

    private static String required(Settings settings, String key, String meaning) {
        return settings.text(key).orElseThrow(() -> lacking(key, meaning));
    }

    private static InputException lacking(String key, String meaning) {
        return new InputException("a source needs " + key + ", " + meaning
                + "; \"faircast inspect --topic NAME\" writes the settings for a topic");
    }

    private void readCovariates(Panel panel) {
        for (String name : panel.settings().namesUnder(COVARIATES)) {
            if (!panel.covariates().contains(name)) {
                throw panel.settings()
                        .invalid(
                                COVARIATES + "." + name,
                                "is not one of the panel's; list " + name + " in covariates or known-ahead");
            }
        }
        for (String name : panel.covariates()) {
            String key = COVARIATES + "." + name;
            covariates.put(name, new Field(key, panel.settings().text(key).orElse(name)));
        }
    }
}
