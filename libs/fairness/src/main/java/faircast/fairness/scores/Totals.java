package faircast.fairness.scores;

import faircast.core.model.Completeness;
import faircast.core.screening.Finding;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The scores of a run of steps, summed by series and by horizon. */
public final class Totals {
    private static final int FORMAT = 3;

    /** One first report that was wrong by a factor of 100 must not decide its group's mean. */
    private static final double MAX_COMPLETENESS = 2;

    private final Map<String, Tally> bySeries = new LinkedHashMap<>();
    private final SortedMap<Integer, HorizonTotals> byHorizon = new TreeMap<>();
    private final SortedMap<String, Integer> findings = new TreeMap<>();
    private final Map<String, Reported> completeness = new LinkedHashMap<>();

    /** The sums of some steps' {@link Completeness}. */
    private record Reported(double first, double latest) {
        Reported plus(Reported other) {
            return new Reported(first + other.first, latest + other.latest);
        }
    }

    public void add(StepScores scores) {
        List<Interval> intervals = Interval.allOf(scores.levels());
        scores.horizons().forEach(horizon -> ofHorizon(horizon.horizon()).add(horizon, intervals));
        scores.findings().stream()
                .filter(finding -> finding.status() == Finding.Status.CONFIRMED)
                .forEach(finding -> findings.merge(finding.series(), 1, Integer::sum));
        scores.completeness()
                .forEach(one ->
                        completeness.merge(one.series(), new Reported(one.first(), one.latest()), Reported::plus));
        SeriesScores series = scores.series();
        for (int i = 0; i < series.ids().size(); i++) {
            if (series.isScored(i)) {
                series.addTo(ofSeries(series.ids().get(i)), i);
            }
        }
    }

    public void add(Totals other) {
        other.bySeries.forEach((id, tally) -> ofSeries(id).add(tally));
        other.byHorizon.forEach((horizon, totals) -> ofHorizon(horizon).add(totals));
        other.findings.forEach((id, count) -> findings.merge(id, count, Integer::sum));
        other.completeness.forEach((id, sums) -> completeness.merge(id, sums, Reported::plus));
    }

    /**
     * A series' first reports over what they have come to, up to 2. It is 1 if only other series were revised, and NaN
     * if none was.
     */
    public double completenessOf(String series) {
        Reported sums = completeness.getOrDefault(series, new Reported(1, 1));
        return completeness.isEmpty() ? Double.NaN : Math.min(MAX_COMPLETENESS, sums.first / sums.latest);
    }

    /** How many of a series' readings screening found to be wrong. An outlier counts once the next reading has gone back. */
    public int findingsOf(String series) {
        return findings.getOrDefault(series, 0);
    }

    /** The series that have a score, in order of id, so that no figure depends on the order in which they came. */
    public List<Map.Entry<String, Tally>> bySeries() {
        return bySeries.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList();
    }

    public SortedMap<Integer, HorizonTotals> byHorizon() {
        return Collections.unmodifiableSortedMap(byHorizon);
    }

    public HorizonTotals overall() {
        HorizonTotals all = new HorizonTotals();
        byHorizon.values().forEach(all::add);
        return all;
    }

    private Tally ofSeries(String id) {
        return bySeries.computeIfAbsent(id, unused -> new Tally());
    }

    private HorizonTotals ofHorizon(int horizon) {
        return byHorizon.computeIfAbsent(horizon, unused -> new HorizonTotals());
    }

    public byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(bySeries.size());
        bySeries.forEach((id, tally) -> {
            out.writeText(id);
            out.writeDoubles(tally.toArray());
        });
        out.writeInt(byHorizon.size());
        byHorizon.forEach((horizon, totals) -> {
            out.writeInt(horizon);
            totals.save(out);
        });
        out.writeInt(findings.size());
        findings.forEach((id, count) -> {
            out.writeText(id);
            out.writeInt(count);
        });
        out.writeInt(completeness.size());
        completeness.forEach((id, sums) -> {
            out.writeText(id);
            out.writeDouble(sums.first);
            out.writeDouble(sums.latest);
        });
        return out.toBytes();
    }

    public static Totals fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a window's stored sums", bytes, FORMAT);
        Totals totals = new Totals();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            totals.bySeries.put(in.readText(), Tally.of(in.readDoubles()));
        }
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            totals.byHorizon.put(in.readInt(), HorizonTotals.restore(in));
        }
        for (int remaining = in.version() > 1 ? in.readInt() : 0; remaining > 0; remaining--) {
            totals.findings.put(in.readText(), in.readInt());
        }
        for (int remaining = in.version() > 2 ? in.readInt() : 0; remaining > 0; remaining--) {
            totals.completeness.put(in.readText(), new Reported(in.readDouble(), in.readDouble()));
        }
        return totals;
    }
}
