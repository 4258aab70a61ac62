package faircast.core.history;

import faircast.core.ahead.CovariateFrames;
import faircast.core.ahead.ValuesAhead;
import faircast.core.packing.Column;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import faircast.core.screening.Screen;
import faircast.core.settings.Settings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A shard's closed steps: appended to, amended and trimmed.
 *
 * <p>A few more frames are held than models see, because the oldest visible values are differences and means of
 * older readings, and are screened against them. That makes a history rebuilt from its stored frames equal to the one that was running.
 *
 * <p>All but the newest steps are packed without loss, most real values in 1 to 3 bytes.
 */
public final class KeptHistory implements History {
    private final SeriesIndex seriesIndex = new SeriesIndex();
    private final Rows rows = new Rows();
    private final ValuesAhead ahead = new ValuesAhead();
    private final History screened = new ScreenedHistory(this);
    /** Its own, because a column remembers the length that it was padded to. */
    private final Column missing = Column.of(new double[0]);

    private Panel panel;
    private Catalog catalog;
    private ValuePreprocessor preprocessor;
    private RowScreener screener;
    private int hidden;
    private long edition;

    /**
     * What an amendment changed.
     *
     * @param frames steps whose readings or covariates changed
     * @param steps steps whose values or findings changed
     * @param series positions of the series whose values, findings or covariates changed
     */
    public record Changes(NavigableSet<Long> frames, NavigableSet<Long> steps, BitSet series) {}

    public KeptHistory(Panel panel, Catalog catalog) {
        this.panel = panel;
        this.catalog = catalog;
        this.preprocessor = new ValuePreprocessor(panel.values());
        this.screener = new RowScreener(rows, seriesIndex, preprocessor, new Screen(panel, catalog));
    }

    /** The history after these frames, which are in order of step. */
    public static KeptHistory of(Panel panel, Catalog catalog, List<Frame> frames) {
        KeptHistory history = new KeptHistory(panel, catalog);
        frames.forEach(frame -> history.append(frame, position -> {}));
        return history;
    }

    /** All of a data set, however short its panel's {@code history} is. */
    public static KeptHistory whole(Dataset data) {
        Settings keepingAll = data.panel().settings().with("history", Integer.toString(Panel.MOST_HISTORY));
        return of(Panel.of(keepingAll), data.catalog(), data.frames());
    }

    /**
     * Adds a step that is later than every other, as {@link #recordOf} gives it, and returns the positions of its series.
     *
     * @param onReuse called with each position that passes from an expired series to a new one
     */
    public int[] append(Frame frame, IntConsumer onReuse) {
        if (!rows.isEmpty() && frame.step() <= origin()) {
            throw new IllegalArgumentException("step " + frame.step() + " is not after step " + origin());
        }
        Frame whole = recordOf(frame);
        ahead.removeUpTo(frame.step());
        int[] positions = seriesIndex.assignPositions(whole, oldestHeld(), onReuse);
        Row row = new Row(frame.step());
        row.setReadings(Column.of(Row.placed(whole.values(), positions, Column.EMPTY, seriesCount())));
        whole.covariates()
                .forEach((name, column) ->
                        row.setCovariate(name, Column.of(Row.placed(column, positions, Column.EMPTY, seriesCount()))));
        rows.add(row);
        row.setValues(preprocessor.values(rows, rows.size() - 1));
        screener.screen(rows.size() - 1);
        rows.packNext(panel.values().smooth());
        trim();
        return positions.length == frame.series().size()
                ? positions
                : frame.series().stream().mapToInt(this::positionOf).toArray();
    }

    /**
     * Takes the known-ahead covariates of steps that have not closed, and returns whether any is new. NaN leaves a value
     * as it was. The frames' values and other covariates are ignored.
     */
    public boolean knowAhead(List<Frame> frames) {
        for (Frame frame : frames) {
            if (!rows.isEmpty() && frame.step() <= origin()) {
                throw new IllegalArgumentException("step " + frame.step() + " has closed, so amend its covariates");
            }
        }
        boolean isNew = false;
        for (Frame frame : frames) {
            isNew |= ahead.put(CovariateFrames.only(frame, panel.knownAhead()));
        }
        return isNew;
    }

    /**
     * A frame that is yet to be appended, with the covariates that were known ahead wherever it lacks its own. Series
     * that have reported before keep theirs even if they are not in it, for a reading that comes late.
     */
    public Frame recordOf(Frame frame) {
        return ahead.at(frame.step())
                .map(known -> {
                    Set<String> reporting = new HashSet<>(frame.series());
                    return CovariateFrames.withAnyCovariate(known, id -> positionOf(id) >= 0 || reporting.contains(id));
                })
                .filter(known -> !known.series().isEmpty())
                .map(known -> CovariateFrames.filledFrom(frame, known))
                .orElse(frame);
    }

    /** As {@link #amend}, but the readings stay as they are, and a step or a series that it lacks is ignored. */
    public Changes amendCovariates(List<Frame> frames) {
        List<Frame> amendments = new ArrayList<>();
        for (Frame frame : frames) {
            int index = rows.search(frame.step());
            if (index >= 0) {
                Frame known = CovariateFrames.withAnyCovariate(frame, id -> positionOf(id) >= 0);
                double[] readings = known.series().stream()
                        .mapToDouble(id -> rows.get(index).readings().at(positionOf(id)))
                        .toArray();
                amendments.add(new Frame(frame.step(), known.series(), readings, known.covariates()));
            }
        }
        return amend(amendments, position -> {});
    }

    /**
     * Replaces the readings that these frames list; NaN withdraws one. A covariate that is NaN stays as it was. A step
     * that was skipped is added, and one that is no longer kept is ignored.
     */
    public Changes amend(List<Frame> amendments, IntConsumer onReuse) {
        RowAmender amender = new RowAmender(rows);
        for (Frame amendment : amendments) {
            if (amendment.step() > origin()) {
                throw new IllegalArgumentException(
                        "step " + amendment.step() + " has not closed: " + origin() + " has");
            }
            if (amendment.step() >= oldestKept()) {
                int[] positions = seriesIndex.assignPositions(amendment, oldestHeld(), onReuse);
                amender.overwrite(amendment, positions, seriesCount());
            }
        }
        Changes changes = amender.finish(hidden, preprocessor, screener);
        rows.packAll(panel.values().smooth());
        edition += changes.frames().size();
        return changes;
    }

    /** Takes new settings or attributes. The grid must be the same. */
    public void reconfigure(Panel newPanel, Catalog newCatalog) {
        boolean sameValues = newPanel.values().equals(panel.values());
        boolean sameFindings = Screen.findsAlike(panel, newPanel);
        panel = newPanel;
        catalog = newCatalog;
        ahead.retain(newPanel.knownAhead());
        preprocessor = new ValuePreprocessor(newPanel.values());
        screener = new RowScreener(rows, seriesIndex, preprocessor, new Screen(newPanel, newCatalog));
        for (int index = 0; index < rows.size(); index++) {
            if (!sameValues) {
                rows.get(index).setValues(preprocessor.values(rows, index));
            }
            if (sameFindings) {
                screener.screen(index, new BitSet());
            } else {
                screener.screen(index);
            }
        }
        trim();
        rows.packAll(panel.values().smooth());
        edition++;
    }

    private void trim() {
        rows.removeBefore(oldestHeld());
        hidden = rows.countBefore(oldestKept());
    }

    /** The oldest step that models see and that can be amended. */
    public long oldestKept() {
        return rows.isEmpty() ? Long.MIN_VALUE : rows.lastStep() - panel.history() + 1;
    }

    /** The oldest step whose frame is needed to rebuild this history. */
    public long oldestHeld() {
        return rows.isEmpty() ? Long.MIN_VALUE : oldestKept() - screener.reach();
    }

    /** A held step's whole frame as it now stands, without the series that have nothing in it. */
    public Frame frame(long step) {
        Row row = rows.get(rows.search(step));
        Map<String, double[]> covariates = new HashMap<>();
        row.covariates().forEach((name, column) -> covariates.put(name, column.toArray(seriesCount())));
        Frame byPosition = new Frame(step, series(), row.readings().toArray(seriesCount()), covariates);
        int[] positions = IntStream.range(0, seriesCount())
                .filter(series -> !Double.isNaN(byPosition.values()[series])
                        || covariates.values().stream().anyMatch(column -> !Double.isNaN(column[series])))
                .boxed()
                .sorted(Comparator.comparing(series()::get))
                .mapToInt(Integer::intValue)
                .toArray();
        return byPosition.select(IntStream.of(positions).mapToObj(series()::get).toList(), positions);
    }

    /** Saves the series' positions. Frames are stored apart, one by one, and given back to {@link #restore}. */
    public void save(StateWriter out) {
        seriesIndex.save(out);
    }

    public void restore(StateReader in, List<Frame> frames) {
        seriesIndex.restore(in);
        long oldest = frames.isEmpty() ? 0 : frames.get(frames.size() - 1).step() - panel.history() + 1;
        for (Frame frame : frames) {
            if (frame.step() >= oldest - screener.reach()) {
                append(frame, position -> {});
            }
        }
    }

    /** Whether it holds covariates of steps that have not closed, which are then saved apart from the rest. */
    public boolean knowsAhead() {
        return !ahead.isEmpty();
    }

    public void saveAhead(StateWriter out) {
        ahead.save(out);
    }

    public void restoreAhead(StateReader in) {
        ahead.restore(in);
    }

    @Override
    public Panel panel() {
        return panel;
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public List<String> series() {
        return seriesIndex.ids();
    }

    @Override
    public int positionOf(String id) {
        return seriesIndex.positionOf(id);
    }

    @Override
    public int length() {
        return rows.size() - hidden;
    }

    @Override
    public long stepAt(int index) {
        return rows.get(hidden + index).step;
    }

    @Override
    public double[] valuesAt(int index) {
        return rowAt(index).values().toArray(seriesCount());
    }

    @Override
    public double valueAt(int index, int series) {
        return rowAt(index).values().at(series);
    }

    Row rowAt(int index) {
        return rows.get(hidden + index);
    }

    /** The index of a step; negative if it is not kept. */
    int indexOf(long step) {
        return rows.search(step) - hidden;
    }

    @Override
    public History screened() {
        return screened;
    }

    @Override
    public List<Finding> findingsAt(long step) {
        int index = indexOf(step);
        return index < 0 ? List.of() : rows.get(hidden + index).findings;
    }

    @Override
    public double[] values(long step) {
        int index = indexOf(step);
        return index < 0 ? allMissing() : valuesAt(index);
    }

    @Override
    public double[] covariate(String name, long step) {
        if (!rows.isEmpty() && step > origin() && step <= origin() + panel.horizon()) {
            return ahead.column(name, step, series()).orElseGet(this::allMissing);
        }
        int index = rows.search(step);
        Column column = index < hidden ? null : rows.get(index).covariates().get(name);
        return column == null ? allMissing() : column.toArray(seriesCount());
    }

    @Override
    public long edition() {
        return edition;
    }

    private double[] allMissing() {
        return missing.toArray(seriesCount());
    }
}
