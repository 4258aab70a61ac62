package faircast.kafka.source;

import static faircast.kafka.source.Records.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.kafka.wire.RejectReason;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceMapperTest {
    private static final String AT = "2012-06-07T15:05:00Z";
    private static final String ROW = "{'id':'a','ts':1339081500,'speed':%s}";
    private static final String EVENT =
            "{'op':'%s','before':%s,'after':%s,'source':{'connector':'postgresql'},'ts_ms':1}";
    private static final String AVRO = """
            {'type':'record','name':'Loop','fields':[
              {'name':'site','type':{'type':'record','name':'Site','fields':[{'name':'code','type':'int'},
                {'name':'side','type':{'type':'enum','name':'Side','symbols':['N','S']}}]}},
              {'name':'at','type':['null',{'type':'long','logicalType':'timestamp-micros'}]},
              {'name':'mph','type':['null','float']},
              {'name':'tags','type':{'type':'map','values':{'type':'array','items':'null'}}},
              {'name':'price','type':{'type':'bytes','logicalType':'decimal','precision':5,'scale':2}}]}""";
    private static final String LOOP =
            "{'site':{'code':7,'side':'S'},'at':{'long':1339081500000000},'mph':{'float':61.2},'tags':{'x':[null]},'price':'\\u0004\\u00d2'}";

    private final Records records = new Records();
    private Catalog catalog = Catalog.EMPTY;

    private static Panel panel(String... changes) {
        return Panel.of(Settings.of("name=p", "step=5m", "zone=America/Los_Angeles", "source.topic=feed")
                .assignAll("source.series=id", "source.time=ts", "source.time-unit=seconds", "source.value=speed")
                .assignAll(changes));
    }

    private SourceMapper mapper(String... changes) {
        return new SourceMapper(panel(changes), catalog, records.fields);
    }

    private Mapped map(String key, String value, String... changes) {
        return mapper(changes).map(Records.of(json(key), json(value)));
    }

    private static List<String> lines(Mapped mapped) {
        return Stream.concat(
                        mapped.observations().stream()
                                .map(each -> each.getSeries() + " " + each.getTime() + " " + each.getValue()
                                        + (each.getCovariates().isEmpty()
                                                ? ""
                                                : " " + new TreeMap<>(each.getCovariates()))),
                        mapped.problem().stream().map(Throwable::getMessage))
                .toList();
    }

    @Test
    void fieldsMayBeNestedNumberedOrHaveDotsInTheirNames() {
        String value = "{'site':{'road':'I-5','post':12.0},'ts':1339081500,'lanes':[{'speed.mph':'61.2'}]}";

        assertThat(lines(map(null, value, "source.series=[site.road, site.post]", "source.value=lanes.0.speed.mph")))
                .containsExactly("I-5/12 " + AT + " 61.2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1339081500                    | source.time-unit=seconds
            1339081500.0                  | source.time-unit=s
            '1339081500'                  | source.time-unit=seconds
            1339081500000                 | source.time-unit=
            1339081500000999              | source.time-unit=microseconds
            1339081500000999999           | source.time-unit=nanoseconds
            1339056300                    | source.time-local=true
            '2012-06-07T08:05'            | source.time-unit=
            '2012-06-07 15:05:00+00'      | source.time-unit=
            '2012-06-07T08:05:00.000-0700'| source.time-unit=
            '2012-06-07t15:05:00z'        | source.time-unit=
            '2012-06-07T17:05+02:00[Europe/Paris]' | source.time-unit=
            '6/7/2012 8:05 am'            | source.time-format=M/d/yyyy h:mm a
            201206070805                  | source.time-format=yyyyMMddHHmm
            '07 Jun 2012 17:05 +0200'     | source.time-format=dd MMM yyyy HH:mm Z
            0                             | source.time=$timestamp
            """)
    void everyFormOfATimeGivesTheSameInstant(String time, String setting) {
        String unit = setting.contains("format") ? "source.time-unit=" : setting;

        assertThat(lines(map(null, "{'id':'a','ts':" + time + ",'speed':1}", unit, setting)))
                .containsExactly("a " + AT + " 1.0");
    }

    @Test
    void aDateIsADayOfThePanelsZone() {
        assertThat(lines(map(null, "{'id':'a','ts':15498,'speed':1}", "source.time-unit=days")))
                .containsExactly("a 2012-06-07T07:00:00Z 1.0");
        assertThat(lines(map(null, "{'id':'a','d':'2012-06-07','t':'08:05','speed':1}", "source.time=[d, t]")))
                .containsExactly("a " + AT + " 1.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id':'a','ts':1339081500000,'speed':1} | source.time-unit=seconds | if it is in milliseconds, set source.time-unit
            {'id':'a','ts':1339081500,'speed':1}    | source.time-unit=        | if it is in seconds, set source.time-unit
            {'id':'a','ts':'soon','speed':1}        | source.time-unit=        | the field ts (source.time) is "soon"
            {'id':'a','ts':1e999,'speed':1}         | source.time-unit=s       | the field ts (source.time) is
            {'id':'a','ts':1339081500,'mph':1}      | source.value=speed       | speed (source.value) is missing; the record has id, ts, mph
            {'id':null,'ts':1339081500,'speed':1}   | source.value=speed       | id (source.series) is null
            {'id':{'n':1},'ts':1339081500,'speed':1}| source.value=speed       | name a field inside it
            {'id':'a','ts':1339081500,'speed':'fast'} | source.value=speed     | it must be a number or null
            {'id':'a','ts':1339081500,'speed':'BNI='} | source.value=speed     | decimal.handling.mode=double
            {'id':'a','ts':1339081500,'speed':1e31} | source.value=speed       | beyond 1e30
            {'id':'a','ts':1339081500,'speed':1}    | source.each=all          | all (source.each) is missing
            a,1339081500,61                         | source.value=speed       | neither Avro in the Confluent wire format nor JSON
            """)
    void whatCannotBeMappedSaysWhy(String value, String setting, String message) {
        Mapped mapped = map(null, value, setting);

        assertThat(mapped.observations()).isEmpty();
        assertThat(mapped.problem().orElseThrow())
                .hasMessageContaining(message)
                .matches(problem -> "p".equals(problem.panel()));
    }

    @Test
    void nullAnEmptyTextAndNaNAreNoReading() {
        assertThat(Stream.of("null", "''", "NaN").flatMap(value -> lines(map(null, ROW.formatted(value))).stream()))
                .hasSize(3)
                .containsOnly("a " + AT + " null");
    }

    @Test
    void anIdMayComeFromAKeyOfAnyKind() {
        List<byte[]> keys = List.of(
                json("716939"),
                json("'716939'"),
                json("{'schema':{'type':'int32'},'payload':716939}"),
                ByteBuffer.allocate(4).putInt(716_939).array(),
                ByteBuffer.allocate(8).putLong(716_939).array(),
                records.avro("'string'", "'716939'"));

        assertThat(keys)
                .allSatisfy(key -> assertThat(
                                lines(mapper("source.series=$key").map(Records.of(key, json(ROW.formatted(1))))))
                        .containsExactly("716939 " + AT + " 1.0"));
        assertThat(lines(map(
                        "{'site':'b'}",
                        "61.2",
                        "source.series=$key.site",
                        "source.time=$timestamp",
                        "source.value=$value")))
                .containsExactly("b " + AT + " 61.2");
    }

    @Test
    void aBinaryKeyIsNeverTakenForADigit() {
        SourceRecord record = Records.of(ByteBuffer.allocate(4).putInt('1').array(), json(ROW.formatted(1)));

        assertThat(lines(mapper("source.series=$key").map(record))).containsExactly("49 " + AT + " 1.0");
    }

    @Test
    void aDeleteThatAFilterCannotJudgeWithdrawsOnlyFromDeclaredSeries() {
        catalog = Catalog.of(List.of(new Catalog.Entry("a", Map.of(), List.of())));
        String blank = EVENT.formatted("d", ROW.formatted("0,'kind':''"), null);

        assertThat(lines(map(null, blank, "source.keep.kind=speed"))).containsExactly("a " + AT + " null");
        assertThat(lines(map("{'id':'a','ts':1339081500}", null, "source.keep.kind=speed")))
                .containsExactly("a " + AT + " null");
        assertThat(map("{'id':'b','ts':1339081500}", null, "source.keep.kind=speed")
                        .isSkipped())
                .isTrue();
    }

    @Test
    void aNumberTakesTheSpellingOfItsDeclaredId() {
        catalog = Catalog.of(Stream.of("01001", "02", "002")
                .map(id -> new Catalog.Entry(id, Map.of(), List.of()))
                .toList());

        assertThat(Stream.of(1001, 2, 100).map(id -> map(null, ROW.formatted(1).replace("'a'", id.toString()))))
                .map(mapped -> mapped.observations().get(0).getSeries())
                .containsExactly("01001", "2", "100");
    }

    @Test
    void covariatesAreReadByTheirNamesUnlessTheyAreMapped() {
        String value = "{'id':'a','ts':1339081500,'speed':1,'flow':30,'weather':{'mm':2}}";

        assertThat(lines(map(null, value, "covariates=[flow, rain, absent]", "source.covariates.rain=weather.mm")))
                .containsExactly("a " + AT + " 1.0 {flow=30.0, rain=2.0}");
        assertThat(lines(map(null, "{'id':'a','ts':1339081500,'rain':2}", "known-ahead=rain")))
                .containsExactly("a " + AT + " null {rain=2.0}");
    }

    @Test
    void aFilterLeavesRecordsOutBeforeTheyAreChecked() {
        String[] filters = {"source.keep.meta.kind=[Speed, loop*]", "source.drop.flag=*"};

        assertThat(map(null, "{'meta':{'kind':'heartbeat'}}", filters).isSkipped())
                .isTrue();
        assertThat(map(null, "{'meta':{'kind':'speed'},'flag':'bad'}", filters).isSkipped())
                .isTrue();
        assertThat(lines(map(
                        null, "{'meta':{'kind':'loop-2'},'flag':null,'id':'a','ts':1339081500,'speed':1}", filters)))
                .containsExactly("a " + AT + " 1.0");
    }

    @Test
    void anArraysGoodReadingsAreUsedAndOnlyItsBadOnesAreMappedAgain() {
        SourceRecord record = Records.of(
                null,
                json(
                        "{'ts':1339081500,'all':[{'id':'a','speed':1},{'id':'b','mph':2},{'id':'c','ts':1339081800,'speed':3,'mph':4}]}"));

        Mapped first = mapper("source.each=all").map(record);
        Mapped again = mapper("source.each=all", "source.value=mph").map(record, Set.copyOf(first.badItems()));

        assertThat(lines(first))
                .startsWith("a " + AT + " 1.0", "c 2012-06-07T15:10:00Z 3.0")
                .last()
                .asString()
                .startsWith("1 of its 3 readings");
        assertThat(lines(again)).containsExactly("b " + AT + " 2.0");
        assertThat(lines(map(null, "[" + ROW.formatted(1) + "," + ROW.formatted(2) + "]")))
                .hasSize(2);
    }

    @Test
    void avroOfAnyShapeIsReadWithItsLogicalTypes() {
        SourceRecord record = Records.of(null, records.avro(AVRO, LOOP));
        String[] settings = {
            "source.series=[site.code, site.side]", "source.time=at", "source.value=mph", "covariates=price"
        };

        assertThat(lines(mapper(settings).map(record))).containsExactly("7/S " + AT + " 61.2 {price=12.34}");
    }

    @Test
    void corruptAvroIsRejectedAndNeverThrows() {
        byte[] good = records.avro(AVRO, LOOP);
        SourceMapper mapper = mapper("source.series=site.code", "source.time=at", "source.value=mph");
        Random random = new Random(1);
        for (int trial = 0; trial < 3_000; trial++) {
            byte[] bad = Arrays.copyOf(good, 5 + random.nextInt(good.length + 5));
            for (int i = 5; i < bad.length; i++) {
                bad[i] = random.nextInt(5) == 0 ? (byte) random.nextInt() : bad[i];
            }
            assertThat(mapper.map(Records.of(null, bad)).isSkipped()).isFalse();
        }
        good[4] = 99;
        assertThat(mapper.map(Records.of(null, good)).problem().orElseThrow().reason())
                .isEqualTo(RejectReason.UNKNOWN_SCHEMA);
    }

    @Test
    void jsonIsReadBehindTheRegistrysPrefixToo() {
        byte[] body = json(ROW.formatted(1));
        byte[] framed = ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(42)
                .put(body)
                .array();

        assertThat(lines(mapper().map(Records.of(null, framed)))).containsExactly("a " + AT + " 1.0");
    }

    @Test
    void connectsSchemaSaysWhatItsNumbersMean() {
        String value = """
                {'schema':{'type':'struct','fields':[{'field':'after','type':'struct','fields':[
                   {'field':'ts','type':'int64','name':'io.debezium.time.MicroTimestamp'},
                   {'field':'speed','type':'bytes','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}},
                   {'field':'flow','type':'struct','name':'io.debezium.data.VariableScaleDecimal'}]}]},
                 'payload':{'op':'c','after':{'id':'a','ts':1339056300000000,'speed':'BNI=','flow':{'scale':1,'value':'BNI='}}}}""";

        assertThat(lines(map(null, value, "covariates=flow"))).containsExactly("a " + AT + " 12.34 {flow=123.4}");
    }

    @ParameterizedTest
    @CsvSource({"''", "after."})
    void anUpdateRevisesAndADeleteWithdraws(String prefix) {
        String[] settings = {
            "source.series=" + prefix + "id", "source.time=" + prefix + "ts", "source.value=" + prefix + "speed"
        };

        assertThat(lines(map(null, EVENT.formatted("u", ROW.formatted(1), ROW.formatted(2)), settings)))
                .containsExactly("a " + AT + " 2.0");
        assertThat(lines(map(null, EVENT.formatted("d", ROW.formatted(2), null), settings)))
                .containsExactly("a " + AT + " null");
        assertThat(lines(map("{'id':'a','ts':1339081500}", EVENT.formatted("d", null, null), settings)))
                .containsExactly("a " + AT + " null");
        assertThat(lines(map(null, "{'id':'a','ts':1339081500,'speed':2,'__deleted':'true'}")))
                .containsExactly("a " + AT + " null");
    }

    @Test
    void aRowThatMovesIsWithdrawnFromItsOldTimeUnlessItIsItsSeriesLatestReading() {
        String moved = EVENT.formatted("u", ROW.formatted(1), ROW.formatted(2).replace("1500", "1800"));
        String later = "a 2012-06-07T15:10:00Z 2.0";

        assertThat(lines(map("{'row':5}", moved))).containsExactly("a " + AT + " null", later);
        assertThat(List.of("{'id':'a'}", "a", "Struct{id=a}"))
                .allSatisfy(key -> assertThat(lines(map(key, moved))).containsExactly(later));
        assertThat(lines(map("{'row':5}", moved, "source.rows=series"))).containsExactly(later);
    }

    @Test
    void aRowThatAnUpdateTakesOutOfTheFilterIsWithdrawn() {
        String event = EVENT.formatted("u", ROW.formatted("1,'ok':true"), ROW.formatted("1,'ok':false"));

        assertThat(lines(map(null, event, "source.keep.ok=true"))).containsExactly("a " + AT + " null");
    }

    @Test
    void aTombstoneWithdrawsOnlyWhatItsKeyNames() {
        assertThat(lines(map("{'id':'a','ts':1339081500}", null))).containsExactly("a " + AT + " null");
        assertThat(map("{'row':5}", null).isSkipped()).isTrue();
        assertThat(map(null, null).isSkipped()).isTrue();
        assertThat(map("a", null, "source.series=$key", "source.time=$timestamp")
                        .isSkipped())
                .isTrue();
    }

    @Test
    void aDeleteThatNamesNoReadingIsRejected() {
        assertThat(map("{'row':5}", EVENT.formatted("d", "{'row':5,'id':0,'ts':0}", null))
                        .problem())
                .isPresent();
        assertThat(lines(map("{'row':5}", EVENT.formatted("d", "{'row':5}", null))))
                .singleElement()
                .asString()
                .contains("REPLICA IDENTITY FULL");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source.value=                  | a source needs source.value
            source.topic=                  | a source needs source.topic
            source.topic=a b               | must be one topic's name
            source.time-unit=fortnights    | must be days, seconds
            source.time-format=yyyy-mm-dd  | in which MM is the month
            source.time-format=yyyy-MM-dd hh:mm | HH the hour
            source.series=a..b             | write a field as
            source.covariates.flow=f       | list flow in covariates
            source.from=middle             | must be one of start, end
            """)
    void settingsThatCannotBeUsedAreRefused(String setting, String message) {
        assertThatThrownBy(() -> Source.of(panel("source.time-unit=", setting)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
