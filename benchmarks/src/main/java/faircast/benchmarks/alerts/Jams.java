package faircast.benchmarks.alerts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.time.Grid;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import faircast.tables.cells.Times;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Prints the precision, recall and lead time of the threshold rules in a backtest's or an audit's summary, taking every
 * rule to mean "under 30 within 4 steps".
 *
 * <p>An alert is right if a value under the limit follows within that reach. A jam is three steps in a row under the
 * limit after six that were not. It is foreseen if an alert was firing before its first step, and caught if one was by
 * its third.
 */
public final class Jams {
    private static final double LIMIT = 30;
    private static final int REACH = 4;
    private static final int CLEAR_BEFORE = 6;
    private static final int JAM_LENGTH = 3;

    private final Map<Long, double[]> speeds = new HashMap<>();
    private final Dataset data;
    private final long from;
    private final long to;

    private Jams(Dataset data, long from, long to) {
        this.data = data;
        this.from = from;
        this.to = to;
        data.frames().forEach(frame -> speeds.put(frame.step(), frame.values()));
    }

    /** Takes the folder that holds the traffic set, and a summary.json. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Dataset data = DataFiles.of(folder.resolve("speeds.csv.gz"), PanelFile.read(folder.resolve("panel.yaml")))
                .load(Progress.SILENT);
        JsonNode model = new ObjectMapper().readTree(Path.of(args[1]).toFile()).at("/models/0");
        Grid grid = data.panel().grid();
        Jams jams = new Jams(data, stepOf(model.at("/report/from"), grid), stepOf(model.at("/report/to"), grid));
        // By rule, then by series: whether it is firing from each step on.
        Map<String, Map<String, NavigableMap<Long, Boolean>>> rules = new TreeMap<>();
        for (JsonNode alert : model.get("alerts")) {
            if (alert.get("kind").asText().equals("threshold")) {
                rules.computeIfAbsent(alert.get("id").asText().split("/", -1)[1], unused -> new HashMap<>())
                        .computeIfAbsent(alert.get("series").asText(), unused -> new TreeMap<>())
                        .put(
                                stepOf(alert.get("time"), grid),
                                alert.get("status").asText().equals("firing"));
            }
        }
        rules.forEach(jams::print);
    }

    private static long stepOf(JsonNode time, Grid grid) {
        return grid.stepOf(Times.millis(time.asText(), grid.zone()));
    }

    private void print(String rule, Map<String, NavigableMap<Long, Boolean>> bySeries) {
        List<Boolean> right = new ArrayList<>();
        List<Long> leads = new ArrayList<>();
        long jams = 0;
        long caught = 0;
        for (int position = 0; position < data.series().size(); position++) {
            int series = position;
            NavigableMap<Long, Boolean> firing =
                    bySeries.getOrDefault(data.series().get(series), new TreeMap<>());
            firing.entrySet().stream()
                    .filter(Map.Entry::getValue)
                    .forEach(fired -> right.add(stepsUnder(series, fired.getKey() + 1, REACH) > 0));
            for (long onset : LongStream.rangeClosed(from, to)
                    .filter(step -> isOnset(series, step))
                    .toArray()) {
                jams++;
                firedAt(firing, onset - 1).ifPresent(fired -> leads.add(onset - fired));
                caught += LongStream.range(onset - 1, onset + JAM_LENGTH)
                                .anyMatch(step -> firedAt(firing, step).isPresent())
                        ? 1
                        : 0;
            }
        }
        Collections.sort(leads);
        long minutes = data.panel().grid().size().nominal().toMinutes();
        System.out.printf(
                Locale.ROOT,
                "%s: %d alerts, %.0f%% right; of %d jams, %.1f%% foreseen (lead in minutes: median %d, mean %.1f), %.0f%% caught%n",
                rule,
                right.size(),
                100.0 * Collections.frequency(right, true) / right.size(),
                jams,
                100.0 * leads.size() / jams,
                leads.isEmpty() ? 0 : minutes * leads.get(leads.size() / 2),
                minutes * leads.stream().mapToLong(Long::longValue).average().orElse(0),
                100.0 * caught / jams);
    }

    private static Optional<Long> firedAt(NavigableMap<Long, Boolean> firing, long step) {
        return Optional.ofNullable(firing.floorEntry(step))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey);
    }

    private boolean isOnset(int series, long step) {
        return stepsUnder(series, step, JAM_LENGTH) == JAM_LENGTH
                && speeds.containsKey(step - CLEAR_BEFORE)
                && stepsUnder(series, step - CLEAR_BEFORE, CLEAR_BEFORE) == 0;
    }

    private long stepsUnder(int series, long first, int count) {
        return LongStream.range(first, first + count)
                .mapToObj(speeds::get)
                .filter(values -> values != null && values[series] < LIMIT)
                .count();
    }
}
