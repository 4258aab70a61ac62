package faircast.benchmarks.alerts;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.scores.StepScores;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import faircast.tables.cells.Times;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A real set's scores, from the file that {@code backtest --means --forecasts} wrote, so that one run serves many trials. */
public final class RecordedErrors {
    /** Series, origin, horizon and time stand before the quantiles. */
    private static final int FIRST_QUANTILE = 4;

    private final Dataset data;
    private final Panel panel;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<String, Long> steps = new HashMap<>();
    private final Map<Long, double[]> outcomes = new HashMap<>();
    private final NavigableMap<Long, float[]> lastValues = new TreeMap<>();
    private final NavigableMap<Long, StepScores> scores = new TreeMap<>();

    private RecordedErrors(Dataset data) {
        this.data = data;
        this.panel = data.panel();
        data.series().forEach(id -> positions.put(id, positions.size()));
        KeptHistory history = new KeptHistory(panel, data.catalog());
        float[] last = unknown(positions.size());
        for (Frame frame : data.frames()) {
            history.append(frame, unused -> {});
            double[] all = history.values(frame.step());
            double[] values = data.series().stream()
                    .mapToInt(history::positionOf)
                    .mapToDouble(position -> position < 0 ? Double.NaN : all[position])
                    .toArray();
            for (int series = 0; series < last.length; series++) {
                last[series] = Double.isNaN(values[series]) ? last[series] : (float) values[series];
            }
            outcomes.put(frame.step(), values);
            lastValues.put(frame.step(), last.clone());
        }
    }

    /** The forecasts are plain CSV, with no comma in any id. */
    public static RecordedErrors read(Path values, Path panelFile, Path forecasts) throws IOException {
        RecordedErrors errors = new RecordedErrors(
                DataFiles.of(values, PanelFile.read(panelFile)).load(Progress.SILENT));
        Map<Long, Map<Integer, Due>> byStep = new HashMap<>();
        try (BufferedReader reader = Files.newBufferedReader(forecasts)) {
            if (!Objects.requireNonNullElse(reader.readLine(), "").endsWith(",mean")) {
                throw new InputException(forecasts + " has no means; write it with backtest --means --forecasts");
            }
            reader.lines().forEach(line -> errors.addRow(line.split(",", -1), byStep));
        }
        byStep.forEach((step, due) -> errors.score(step, List.copyOf(due.values())));
        return errors;
    }

    private void addRow(String[] cells, Map<Long, Map<Integer, Due>> byStep) {
        int series = Objects.requireNonNull(positions.get(cells[0]), cells[0]);
        long origin = steps.computeIfAbsent(
                cells[1],
                text -> panel.grid().stepOf(Times.millis(text, panel.grid().zone())));
        int horizon = Integer.parseInt(cells[2]);
        int levels = panel.levels().count();
        Due due = byStep.computeIfAbsent(origin + horizon, unused -> new TreeMap<>())
                .computeIfAbsent(
                        horizon,
                        unused -> new Due(
                                horizon,
                                unknown(positions.size() * levels),
                                lastValues.floorEntry(origin).getValue(),
                                unknown(positions.size())));
        for (int level = 0; level < levels; level++) {
            due.quantiles()[series * levels + level] = Float.parseFloat(cells[FIRST_QUANTILE + level]);
        }
        due.means()[series] = Float.parseFloat(cells[FIRST_QUANTILE + levels]);
    }

    private void score(long step, List<Due> due) {
        double[] values = outcomes.get(step);
        if (values != null) {
            scores.put(step, StepScores.of(panel, "0", new Outcomes(step, data.series(), values, panel.levels(), due)));
        }
    }

    private static float[] unknown(int count) {
        float[] values = new float[count];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    public Dataset data() {
        return data;
    }

    /** In order of step. */
    public List<StepScores> scores() {
        return List.copyOf(scores.values());
    }

    /** Those that the panel's audit would report: each ends after new scores, and by the last. */
    public List<Window> windows() {
        AuditSettings audit = AuditSettings.of(panel);
        return scores.keySet().stream()
                .map(audit::windowEnd)
                .distinct()
                .filter(last -> last <= scores.lastKey())
                .map(last -> Window.of(
                        last,
                        audit.window(),
                        scores.subMap(last - audit.window(), false, last, true).values()))
                .toList();
    }
}
