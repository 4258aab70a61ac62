package faircast.cli;

import static faircast.cli.RunningServer.SOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import faircast.Observation;
import faircast.core.history.Frame;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.wire.FrameAssembly;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.Topic;
import faircast.tables.cells.CellText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** Pipes, URLs and files that keep coming, and the steps that they leave open, against a real forecaster. */
class FeedsTest {
    private static final String HEADER = "year,place,cases\n";
    private static final InputStream STANDARD_INPUT = System.in;

    @TempDir
    private static Path directory;

    private static RunningServer server;
    private static Cluster cluster;

    private String name;
    private int writes;

    @BeforeAll
    static void serve() {
        server = new RunningServer(directory.resolve("data"), Optional.empty(), "forecaster");
        cluster = server.connect();
    }

    @AfterAll
    static void stop() throws InterruptedException {
        cluster.close();
        server.close();
    }

    @BeforeEach
    void name(TestInfo test) {
        name = test.getTestMethod().orElseThrow().getName();
    }

    @AfterEach
    void restoreStandardInput() {
        System.setIn(STANDARD_INPUT);
    }

    /** Sorted by series, each of which is a letter. A value is its year's last two digits. */
    private static String rows(String places, int first, int last) {
        return places.chars()
                .mapToObj(place -> IntStream.rangeClosed(first, last)
                        .mapToObj(year -> year + "," + (char) place + "," + year % 100 + "\n"))
                .flatMap(lines -> lines)
                .collect(Collectors.joining());
    }

    /** Replaces the test's file at once, with one that looks long settled. */
    private String file(String rows) throws IOException {
        Path next = Files.writeString(directory.resolve("next"), HEADER + rows);
        Files.setLastModifiedTime(next, FileTime.fromMillis(++writes * 1_000L));
        return Files.move(next, directory.resolve(name + ".csv"), StandardCopyOption.ATOMIC_MOVE)
                .toString();
    }

    private String[] sending(String file, String... more) {
        return Stream.concat(
                        Stream.of("send", file, "--set=name=" + name, "--set=step=1y", "--model=last-value"),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    private Ran send(String rows, String... more) throws IOException {
        Ran ran = server.run(sending(file(rows), more));
        ran.outOfSuccess();
        return ran;
    }

    private Background start(String file, String... more) {
        return new Background(Stream.concat(
                        Stream.of(sending(file, more)),
                        Stream.of(
                                "--bootstrap=" + cluster.connection().bootstrap(),
                                "--registry=" + cluster.connection().registry()))
                .toArray(String[]::new));
    }

    /** As {@code 2011/a=11}. */
    private List<String> observations() {
        List<String> sent = new ArrayList<>();
        ObservationCodec codec = new ObservationCodec(cluster.wire());
        try (TopicReader reader = new TopicReader(cluster, Topic.OBSERVATIONS)) {
            reader.readToEnd(record -> {
                Observation each = codec.decode(record.value(), panel -> ZoneOffset.UTC);
                if (each.getPanel().equals(name)) {
                    sent.add(each.getTime().atZone(ZoneOffset.UTC).getYear() + "/" + each.getSeries() + "="
                            + (each.getValue() == null ? "null" : CellText.plain(each.getValue())));
                }
            });
        }
        return sent;
    }

    private NavigableMap<Long, Frame> frames() {
        NavigableMap<Long, Frame> frames = new TreeMap<>();
        FrameAssembly assembly = new FrameAssembly(cluster.wire());
        try (TopicReader reader = new TopicReader(cluster, Topic.FRAMES)) {
            reader.readToEnd(record -> {
                if (record.key().startsWith(name + "/")) {
                    assembly.accept(
                            record.key(), record.value(), (key, frame) -> frames.put(key.step(), frame), key -> {});
                }
            });
        }
        return frames;
    }

    private Frame awaitClosed(long year) {
        return SOON.until(this::frames, frames -> frames.containsKey(year)).get(year);
    }

    /** A revision follows a series' earlier values to the shard, so once it shows they have been read. */
    private void awaitRead(String places) throws IOException {
        send(rows(places, 2001, 2001).replace(",1\n", ",77\n"));
        SOON.until(() -> DoubleStream.of(frames().get(2001L).values())
                        .filter(value -> value == 77)
                        .count()
                == places.length());
    }

    @Test
    void aSeriesThatTheFileLacksHoldsTheStepUntilItIsClosedAsTheNoteSays() throws IOException {
        assertThat(send(rows("abc", 2001, 2010)).err()).doesNotContain("open");
        awaitClosed(2010);

        ZonedDateTime before = ZonedDateTime.now(ZoneOffset.UTC);
        String note = send(rows("ab", 2001, 2011)).err().lines().reduce("", (first, second) -> second);

        assertThat(note)
                .startsWith(name + ": 2011 stays open for 1 series (\"c\"), and its forecasts wait until about ")
                .endsWith("to close it now, send this again with --close");
        ZonedDateTime until = ZonedDateTime.parse(
                note.replaceAll(".* about (.*?),.*", "$1"),
                DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm z", Locale.US));
        assertThat(Duration.between(before, until)).isBetween(Duration.ofMinutes(1_439), Duration.ofMinutes(1_450));
        awaitRead("ab");
        assertThat(frames().lastKey()).isEqualTo(2010);

        assertThat(send(rows("ab", 2001, 2011), "--close").err())
                .contains("closing 2011, with nulls for 1 series (\"c\")");
        assertThat(awaitClosed(2011).values()).containsExactly(11, 11, Double.NaN);
    }

    @Test
    void aRowThatTheLastStepLacksIsANullAndHoldsNothing() throws IOException {
        Ran ran = send(rows("ab", 2001, 2011) + rows("c", 2001, 2010));

        assertThat(ran.out()).isEqualTo(name + ": sent 32 values and 1 nulls for 3 series, from 2001 to 2011\n");
        assertThat(ran.err()).doesNotContain("open");
        assertThat(awaitClosed(2011).values()).containsExactly(11, 11, Double.NaN);
    }

    @Test
    void whatAnotherFileSentForAnOpenStepIsNeitherAskedForNorWithdrawn() throws IOException {
        send(rows("abcde", 2001, 2010));

        assertThat(send(rows("ab", 2011, 2011)).err())
                .contains("2011 stays open for 3 series (\"c\", \"d\", \"e\")", "with no time limit");
        assertThat(send(rows("c", 2011, 2011)).err())
                .contains("2011 stays open for 2 series (\"d\", \"e\")", "until about");
        assertThat(send(rows("a", 2010, 2010) + rows("d", 2010, 2011), "--close")
                        .err())
                .contains("closing 2011, with nulls for 1 series (\"e\")");

        assertThat(awaitClosed(2011).values()).containsExactly(11, 11, 11, 11, Double.NaN);
    }

    @Test
    void aStepOfFinerReadingsIsOwedOnlyOnceItIsOver() throws IOException {
        String halves = "2010-01,a,1\n2010-07,a,2\n2010-01,b,1\n2010-07,b,2\n2010-01,c,1\n2010-07,c,2\n";
        send(halves, "--set=values.interval=6mo", "--set=values.combine=mean");
        assertThat(send("2011-01,a,3\n2011-01,b,3\n2011-01,c,3\n", "--close").err())
                .doesNotContain("open", "closing");

        assertThat(send("2011-07,a,5\n2011-07,b,5\n").err()).contains("2011 stays open for 1 series (\"c\")");
        send("2011-07,a,5\n", "--close");

        assertThat(awaitClosed(2011).values()).containsExactly(4, 4, 3);
    }

    @Test
    void aShardOfWhichTheFileHasNothingIsNotHeld() throws IOException {
        Path regions = Files.writeString(directory.resolve("regions.csv"), "series,region\na,n\nb,n\nc,n\nd,s\n");
        send(rows("abcd", 2001, 2010), "--set=series=" + regions, "--set=shards.by=region");

        assertThat(send(rows("ab", 2011, 2011)).err()).contains("2011 stays open in 1 shard for 1 series (\"c\")");
        send(rows("ab", 2011, 2011), "--close");

        assertThat(awaitClosed(2011).series()).containsExactly("a", "b", "c");
    }

    @Test
    void aSeriesThatIsLongGoneIsNotWaitedFor() throws IOException {
        send(rows("abc", 2001, 2005), "--set=idle-timeout=1s");

        assertThat(send(rows("ab", 2001, 2012)).err()).doesNotContain("open");
        assertThat(awaitClosed(2012).series()).containsExactly("a", "b");
    }

    @Test
    void whereAbsentRowsAreZerosAStepIsClosedWithZeros() throws IOException {
        send(rows("abc", 2001, 2010), "--set=values.absent=zero");

        assertThat(send(rows("a", 2011, 2011)).err()).contains("2011 stays open for 2 series", "until about");
        assertThat(send(rows("a", 2011, 2011), "--close").err()).contains("with zeros for 2 series");

        assertThat(awaitClosed(2011).values()).containsExactly(11, 0, 0);
    }

    @Test
    void aPipedFileIsSentInOrderOfTimeWithItsNulls() {
        System.setIn(new ByteArrayInputStream((HEADER + rows("a", 2001, 2002) + "2001,b,1").getBytes(UTF_8)));

        assertThat(server.ok(sending("-"))).contains("sent 3 values and 1 nulls for 2 series");
        assertThat(observations()).containsExactlyInAnyOrder("2001/a=1", "2001/b=1", "2002/a=2", "2002/b=null");
    }

    @Test
    void aPipeThatStaysOpenIsSentAsItComesAndABadLineEndsNothing() throws Exception {
        PipedOutputStream writer = new PipedOutputStream();
        System.setIn(new PipedInputStream(writer));
        writer.write((HEADER + rows("abc", 2001, 2001) + rows("abc", 2002, 2002)).getBytes(UTF_8));
        try (Background send = start("-")) {
            awaitClosed(2002);

            writer.write("2003,a,3\n2003,b,three\n2003,d,1".getBytes(UTF_8));
            SOON.until(() -> observations().contains("2003/a=3"));
            writer.write("2\n2003,b,3\n".getBytes(UTF_8));
            SOON.until(() -> observations().contains("2003/b=3"));
            writer.close();
            Ran ran = send.awaitEnd();

            assertThat(ran.code()).isEqualTo(2);
            assertThat(ran.out()).isEqualTo(name + ": sent 9 values and 0 nulls for 4 series, from 2001 to 2003\n");
            assertThat(ran.err())
                    .contains("standard input, line 9: \"three\"", "1 series added: \"d\"", "left out 1 line of")
                    .contains("2003 stays open for 1 series (\"c\")");
        }
        assertThat(observations()).hasSize(9).contains("2003/d=12");
        awaitRead("ab");
        assertThat(frames().lastKey()).isEqualTo(2002);
        send("2003,b,3\n", "--close");
        assertThat(awaitClosed(2003).values()).containsExactly(3, 3, Double.NaN, 12);
    }

    @Test
    void aUrlIsFetchedAgainAndOnlyWholeChangesAreSent() throws Exception {
        AtomicReference<String> body = new AtomicReference<>("<html>Back soon</html>");
        HttpServer web = HttpServer.create(new InetSocketAddress(Loopback.HOST, 0), 0);
        web.createContext("/", exchange -> {
            byte[] bytes = body.get().getBytes(UTF_8);
            exchange.sendResponseHeaders(200, bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        });
        web.start();
        String url =
                "http://me:s3cret@" + Loopback.HOST + ":" + web.getAddress().getPort() + "/cases?key=s3cret";
        try (Background send = start(url, "--every=1s", "--set=horizon=2")) {
            send.awaitPrinted(
                    "a web page or XML, not a table; give the address of the file itself; trying again in 1 s");
            body.set(HEADER + rows("ab", 2001, 2010));
            send.awaitPrinted("sent 20 values");
            server.ok("panel", "apply", "--set=name=" + name, "--set=horizon=5");

            body.set(HEADER + rows("a", 2001, 2010) + "2011,a,1");
            send.awaitPrinted("its last line has no end");
            body.set(HEADER + rows("a", 2009, 2011));
            send.awaitPrinted("it has 3 values, and the last one had 20");
            body.set(HEADER
                    + rows("ab", 2001, 2011).replace("2005,a,5", "2005,a,50").replace("2006,b,6\n", "") + "2011,c,7\n");
            send.awaitPrinted("; kept 1 value that it no longer has");

            assertThat(observations().stream().filter(each -> !each.matches("20(0.|10)/c=null")))
                    .hasSize(24)
                    .contains("2005/a=50", "2011/a=11", "2011/b=11", "2011/c=7");
            assertThat(server.ok("panel", "show", name)).contains("horizon: 5");
            assertThat(send.out() + send.err()).doesNotContain("s3cret");
            assertThat(Ran.of("forecast", url, "--model=last-value").outOfSuccess())
                    .contains("c,2011,1,2012");
        } finally {
            web.stop(0);
        }
    }

    @Test
    void aFileThatLosesAValueWithdrawsItWhenAsked() throws Exception {
        try (Background send = start(file(rows("ab", 2001, 2010)), "--every=1s", "--withdraw")) {
            send.awaitPrinted("nothing has changed");
            file(rows("ab", 2002, 2010).replace("2006,b,6\n", ""));
            send.awaitPrinted("sent 0 values and 1 nulls for 1 series, from 2006 to 2006");
        }
        assertThat(observations()).hasSize(21).contains("2006/b=null");
    }

    @Test
    void aMistakeEndsItAtOnce() throws IOException {
        String file = file(rows("ab", 2001, 2010));

        assertThat(Stream.of(
                        sending(file, "--every=soon"),
                        sending(file + ".gone", "--every=1h"),
                        sending("-", "--every=1h"),
                        sending(file, "--stdin=lines"),
                        sending(file, "--every=1h", "--set=columns.value=deaths"),
                        sending(
                                "http://" + Loopback.HOST + ":" + Loopback.freePort(),
                                "--every=1h",
                                "--set=horizon=0")))
                .allSatisfy(args -> assertThat(server.run(args).code()).isEqualTo(2));
        assertThat(observations()).isEmpty();
    }
}
