package faircast.benchmarks.speed;

import static faircast.kafka.topics.Answers.answer;

import faircast.auditor.Auditor;
import faircast.benchmarks.stage.Client;
import faircast.benchmarks.stage.Waits;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.forecaster.Forecaster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.service.Service;
import faircast.kafka.wire.Topic;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * One backlog of the traffic panel, on the observations topic and as JSON in a topic that the panel names as its source.
 * The whole run is timed, since a source is copied long before its last forecast is made.
 */
final class SourceSpeed {
    private static final int STEPS = 2_000;
    private static final int WARM_STEPS = 500;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final TrainedPanel traffic;
    private final int firstStep;
    private final Connection connection;
    private final Path directory;
    private int runs;

    SourceSpeed(TrainedPanel traffic, int firstStep, Connection connection, Path directory) {
        this.traffic = traffic;
        this.firstStep = firstStep;
        this.connection = connection;
        this.directory = directory;
    }

    /** The cheapest model leaves the mapping its largest share of the work. */
    List<Row> rows() {
        return List.of(row(Panel.AUTO), row("last-value"));
    }

    /** Each way is run twice, one of them first and last, so that a machine that speeds up or slows down favours neither. */
    private Row row(String model) {
        seconds(model, WARM_STEPS, this::throughSource);
        double usual = seconds(model, STEPS, this::direct);
        double mapped = seconds(model, STEPS, this::throughSource) + seconds(model, STEPS, this::throughSource);
        usual += seconds(model, STEPS, this::direct);
        double observations = 2.0 * STEPS * traffic.seriesCount();
        return Row.of(
                "Readings a second from a source, with `" + model + "`",
                "%,.0f | from `observations`: %,.0f | %.2f",
                observations / mapped,
                observations / usual,
                usual / mapped);
    }

    private double seconds(String model, int steps, BiConsumer<Client, Dataset> load) {
        Connection own = connection.withPrefix("run" + runs++ + ".");
        List<Frame> frames = traffic.frames(firstStep, firstStep + steps);
        Dataset data = with(traffic.data(), "model=" + model)
                .between(frames.get(0).step(), frames.get(steps - 1).step());
        try (Client client = new Client(own);
                Offsets offsets = new Offsets(own)) {
            load.accept(client, data);
            try (Service auditor = Auditor.start(client.serviceContext(directory));
                    Service forecaster = Forecaster.start(client.serviceContext(directory))) {
                String output = client.cluster().topic(Topic.FORECASTS);
                return ElapsedTime.of(() -> {
                            Waits.until("the services", POLL_INTERVAL, () -> auditor.isReady() && forecaster.isReady());
                            Waits.until(
                                    "the forecasts",
                                    POLL_INTERVAL,
                                    () -> offsets.written(output) >= (long) steps * traffic.seriesCount());
                        })
                        .seconds();
            }
        }
    }

    private void direct(Client client, Dataset data) {
        apply(client, data);
        client.send(data.panel(), data.frames());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A record that is lost leaves the run short, which ends it.
    private void throughSource(Client client, Dataset data) {
        String topic = client.cluster().connection().prefix() + "detectors";
        try (Admin admin = Admin.create(connection.clientProperties(Map.of()));
                Producer<byte[], byte[]> producer = client.cluster().producer()) {
            answer(admin.createTopics(List.of(new NewTopic(topic, connection.partitions(), (short) 1)))
                    .all());
            for (Frame frame : data.frames()) {
                long seconds = data.panel().grid().timeOf(frame.step()) / 1_000;
                for (int i = 0; i < frame.series().size(); i++) {
                    String id = frame.series().get(i);
                    String json = "{\"detector_id\":\"" + id + "\",\"ts\":" + seconds + ",\"speed\":"
                            + frame.values()[i] + "}";
                    producer.send(new ProducerRecord<>(
                            topic, id.getBytes(StandardCharsets.UTF_8), json.getBytes(StandardCharsets.UTF_8)));
                }
            }
        }
        apply(
                client,
                with(
                        data,
                        "source.topic=" + topic,
                        "source.series=detector_id",
                        "source.time=ts",
                        "source.time-unit=seconds",
                        "source.value=speed"));
    }

    private void apply(Client client, Dataset data) {
        client.apply(data, data.panel().isAuto() ? traffic.models() : List.of());
    }

    private static Dataset with(Dataset data, String... assignments) {
        return data.withPanel(Panel.of(data.panel().settings().assignAll(assignments)));
    }
}
