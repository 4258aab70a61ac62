package faircast.cli;

import static faircast.cli.RunningServer.SOON;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.ModelFile;
import faircast.core.model.Quantiles;
import faircast.core.model.TrainedModel;
import faircast.models.ShippedModels;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The folder of what one format version stored, and what follows from it when this code opens it. */
record Release(Path folder) {
    static final Path ALL = Path.of("src/test/resources/formats");
    static final ObjectMapper JSON = new ObjectMapper();
    static final int SERIES = 6;
    static final int WEEKS = 30;
    /** The stored server had closed the weeks before this one, and had the first series' value of it. */
    static final int OPEN_WEEK = 24;

    /** One has declared groups, a hierarchy and a trained model; the other learns its groups. */
    private static final List<String> PANELS = List.of("counts", "plain");

    static String week(int index) {
        return LocalDate.of(2020, 1, 4).plusWeeks(index).toString();
    }

    static String observation(String panel, int series, String time) {
        return "{\"panel\":\"%s\",\"series\":\"s%d\",\"time\":\"%s\",\"value\":77}".formatted(panel, series, time);
    }

    static RunningServer serve(Path dataDir) {
        return new RunningServer(dataDir, Optional.empty(), "--partitions=1", "forecaster", "auditor", "console");
    }

    Path counts() {
        return folder.resolve("counts.csv");
    }

    Path panel(String name) {
        return folder.resolve(name + ".yaml");
    }

    void send(RunningServer server, int firstWeek, int lastWeek, String... options) {
        for (String panel : PANELS) {
            Stream<String> send = Stream.of(
                    "send",
                    counts().toString(),
                    "--panel=" + panel(panel),
                    "--from=" + week(firstWeek),
                    "--to=" + week(lastWeek));
            server.ok(Stream.concat(send, Stream.of(options)).toArray(String[]::new));
        }
    }

    /** A model file's quantiles after the last week, by series. */
    JsonNode forecastsOf(String model) throws IOException {
        Dataset data = DataFiles.of(counts(), PanelFile.read(panel("counts"))).load(Progress.SILENT);
        History history = KeptHistory.of(data.panel(), data.catalog(), data.frames());
        ModelFile file = ModelFile.fromBytes(Files.readAllBytes(folder.resolve(model + ".model")));
        Quantiles quantiles = Quantiles.after(history);
        try (TrainedModel trained = ShippedModels.MODELS.load(data.panel(), file)) {
            trained.model().forecast(history, quantiles);
        }
        return JSON.valueToTree(
                IntStream.range(0, SERIES).mapToObj(quantiles::of).toList());
    }

    /** The path to each figure in a backtest's {@code summary.json}. Most are the names of Java fields. */
    SortedSet<String> summaryKeys(Path scratch) throws IOException {
        Ran.of("backtest", counts().toString(), "--panel=" + panel("counts"), "--model=holt,tft", "--out=" + scratch)
                .outOfSuccess();
        SortedSet<String> keys = new TreeSet<>();
        addKeys(JSON.readTree(scratch.resolve("summary.json").toFile()), "", keys);
        return keys;
    }

    private static void addKeys(JsonNode node, String path, Set<String> keys) {
        if (node.isArray()) {
            node.forEach(element -> addKeys(element, path, keys));
        } else if (node.isObject()) {
            node.properties().forEach(field -> addKeys(field.getValue(), path + "/" + field.getKey(), keys));
        } else if (!path.contains("/absent/")) {
            keys.add(path);
        }
    }

    /** Unpacks the stored server's directory, with or without the local copies of its state stores. */
    void unpack(Path dataDir, String... leftOut) throws IOException {
        try (ZipFile zip = new ZipFile(folder.resolve("data-dir.zip").toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                if (Stream.of(leftOut).noneMatch(entry.getName()::startsWith)) {
                    Path file = dataDir.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                }
            }
        }
    }

    /**
     * Sends the remaining weeks to the stored server, and gives the newest record of each key.
     *
     * @param options of {@code send}, with which to change the panels as the weeks after the open one are sent
     */
    JsonNode goOn(Path dataDir, String... options) throws IOException, InterruptedException {
        try (RunningServer server = serve(dataDir)) {
            for (String panel : PANELS) {
                server.produce(IntStream.range(1, SERIES)
                        .mapToObj(series -> observation(panel, series, week(OPEN_WEEK)))
                        .toArray(String[]::new));
            }
            send(server, OPEN_WEEK + 1, WEEKS - 1, options);
            PANELS.forEach(panel ->
                    SOON.until(() -> server.tail("fairness", panel).contains("\"to\":\"" + week(WEEKS - 1))));
            SOON.until(() -> server.tail("rejects", "later").contains("unknown-panel"));
            Map<String, JsonNode> newest = new TreeMap<>();
            for (String topic : List.of("forecasts", "fairness", "alerts")) {
                for (String line : server.ok("tail", topic, "--from-start", "--until-idle=1")
                        .lines()
                        .toList()) {
                    JsonNode record = JSON.readTree(line);
                    String key = record.has("id")
                            ? record.get("id").asText()
                            : record.get("series").asText();
                    newest.put(topic + "/" + record.get("panel").asText() + "/" + key, record);
                }
            }
            if (!folder.endsWith("1")) {
                addViews(server, newest);
            }
            return JSON.valueToTree(newest);
        }
    }

    /** What has been stored since format 2, as the console serves it. */
    private static void addViews(RunningServer server, Map<String, JsonNode> views) throws IOException {
        String past = "/api/panels/counts/past.csv?series=s1&for=" + week(OPEN_WEEK - 1);
        SOON.ignoreException(IOException.class).until(() -> server.get(past).contains(",77"));
        views.put("past", JSON.valueToTree(server.get(past).lines().toList()));
        String alert = "/api/alerts?panel=counts&series=s5&kind=threshold";
        SOON.until(() -> server.get(alert).contains("\"by\":\"test\""));
        views.put("acknowledged", JSON.readTree(server.get(alert)).at("/items/0/acknowledged"));
    }
}
