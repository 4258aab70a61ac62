package faircast.kafka.source;

import static faircast.kafka.source.Records.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.settings.Settings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TopicInspectionTest {
    private static final long START = 1_339_081_500;

    private final Random random = new Random(1);

    /** The value of each of six series at each of twenty steps. Its key is the series' number. */
    private TopicInspection inspect(BiFunction<Integer, Integer, String> value, String... given) {
        List<SourceRecord> sample = IntStream.range(0, 120)
                .mapToObj(i -> Records.of(json("s" + i % 6), json(value.apply(i % 6, i / 6))))
                .toList();
        return TopicInspection.of("feed", sample, new Records().fields, Settings.of(given));
    }

    private static void assertHas(TopicInspection inspection, String... assignments) {
        assertThat(inspection.settings().entries())
                .containsAllEntriesOf(Settings.of(assignments).entries());
    }

    @Test
    void itFindsTheSeriesTheTimeItsUnitTheValueAndTheStep() {
        TopicInspection found =
                inspect((series, step) -> "{'detector_id':%d,'lat':3%d.5,'ingested_at':%d,'ts':%d,'speed':%d}"
                        .formatted(
                                716_000 + series,
                                series,
                                1_700_000_000_000L + random.nextInt(99_999),
                                START + 300L * step,
                                random.nextInt(70)));

        assertThat(found.settings())
                .isEqualTo(Settings.of("name=feed", "step=5m", "source.topic=feed", "source.series=detector_id")
                        .assignAll("source.time=ts", "source.time-unit=seconds", "source.value=speed"));
        assertThat(found.findings()).anyMatch(line -> line.contains("which field to forecast: speed, lat"));
    }

    @Test
    void anIdTakesAsManyFieldsAsTellItsReadingsApart() {
        List<SourceRecord> sample = IntStream.range(0, 120)
                .mapToObj(i ->
                        "{'op':'c','source':{'table':'t'},'ts_ms':%d,'after':{'road':'r%d','lane':%d,'day':%d,'cars':%d}}"
                                .formatted(
                                        1_700_000_000_000L + i, i % 3, i / 3 % 2, 19_000 + i / 6, random.nextInt(500)))
                .map(value -> Records.of(null, json(value)))
                .toList();

        assertHas(
                TopicInspection.of("feed", sample, new Records().fields, Settings.EMPTY),
                "source.series=[road, lane]",
                "source.time=day",
                "source.time-unit=days",
                "source.value=cars",
                "step=1d");
    }

    @Test
    void aTablesKeyShowsWhichOfItsNumbersIsTheId() {
        List<SourceRecord> sample = IntStream.range(0, 120)
                .mapToObj(i -> Records.of(
                        json("{'county':%d}".formatted(i % 6)),
                        json("{'cases':%d,'county':%d,'day':%d}"
                                .formatted(random.nextInt(500), i % 6, 19_000 + i / 6))))
                .toList();

        assertHas(
                TopicInspection.of("feed", sample, new Records().fields, Settings.EMPTY),
                "source.series=county",
                "source.value=cases");
    }

    @Test
    void itFindsAnArrayAnIdInTheKeyAndTextDates() {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("dd/MM/yyyy");
        TopicInspection found = inspect((series, step) -> "{'report':{'weeks':[{'ending':'%s','cases':%d}]}}"
                .formatted(format.format(LocalDate.of(2024, 1, 7).plusWeeks(step)), random.nextInt(99)));

        assertHas(
                found,
                "source.each=report.weeks",
                "source.series=$key",
                "source.time=ending",
                "source.time-format=d/M/yyyy");
        assertHas(found, "source.value=cases", "step=1w", "week-ends=sunday");
    }

    @Test
    void timesThatWaverAroundTheStepAreRoundedToIt() {
        TopicInspection found = inspect((series, step) -> "{'when':'%s','kw':%s}"
                .formatted(Instant.ofEpochSecond(START + 300L * step + random.nextInt(7) - 3), random.nextDouble()));

        assertHas(found, "source.time=when", "step=5m", "values.round=nearest");
    }

    @Test
    void whatTheUserHasSetIsKept() {
        TopicInspection found = inspect(
                (series, step) -> "{'ts':%d,'speed':%d,'flow':%d}"
                        .formatted(START + 30L * step, random.nextInt(70), random.nextInt(9)),
                "source.value=flow",
                "step=5m",
                "name=flows");

        assertHas(found, "source.value=flow", "name=flows", "step=5m", "values.interval=30s", "values.combine=mean");
    }

    @Test
    void aTopicWithNothingToForecastIsRefused() {
        assertThatThrownBy(() -> inspect((series, step) -> "{'ts':%d,'state':'open'}".formatted(START + step)))
                .hasMessageContaining("no field is a number to forecast; the records have ts, state");
        assertThatThrownBy(() -> inspect((series, step) -> "a,b"))
                .hasMessageContaining("none of the topic's newest 120 records can be read");
    }
}
