package faircast.core.screening;

import faircast.core.calendar.DatedEvents;
import faircast.core.calendar.EventSettings;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Judges a shard's readings, one step at a time. It keeps nothing between steps. */
public final class Screen {
    private static final Comparator<Finding> ORDER =
            Comparator.comparingLong(Finding::step).thenComparing(Finding::series);

    private final Panel panel;
    private final Catalog catalog;
    private final Window window;
    private final StuckRuns stuckRuns;
    private final List<String> knownAhead;
    private final boolean isOn;

    public Screen(Panel panel, Catalog catalog) {
        this.panel = panel;
        this.catalog = catalog;
        this.window = Window.of(panel);
        this.stuckRuns = new StuckRuns(panel.grid().size());
        this.knownAhead = panel.knownAhead();
        this.isOn = panel.isScreened();
    }

    /** How many steps after a reading are still judged by it. */
    public int reach() {
        return isOn ? window.reach() : 0;
    }

    /** Whether it finds the same readings under both. Other neighbours can only change a finding's status. */
    public static boolean findsAlike(Panel one, Panel other) {
        return basisOf(one).equals(basisOf(other));
    }

    private static List<Object> basisOf(Panel panel) {
        Map<String, List<String>> events = new TreeMap<>(panel.settings().entries());
        events.keySet().removeIf(key -> !key.equals(EventSettings.HOLIDAYS) && !key.startsWith(EventSettings.EVENTS));
        return List.of(panel.isScreened(), panel.values(), Window.of(panel).reach(), panel.knownAhead(), events);
    }

    /**
     * The findings of a row, in order of step and series: the verdicts on the row before's open findings, and its own.
     *
     * @param positions the series to judge
     */
    public List<Finding> judge(Readings readings, int row, BitSet positions, List<Finding> ofRowBefore) {
        if (!isOn) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>();
        Neighbours neighbours = new Neighbours(readings, window, row, catalog);
        positions.stream()
                .forEach(series -> judge(new SeriesPast(readings, window, row, series), neighbours)
                        .ifPresent(findings::add));
        findings.addAll(verdicts(ofRowBefore, findings, readings, row));
        findings.sort(ORDER);
        return List.copyOf(findings);
    }

    /** A reading that is itself wrong bears nothing out, and a run that is not stuck for certain was chance. */
    private static List<Finding> verdicts(List<Finding> earlier, List<Finding> own, Readings readings, int row) {
        Set<String> wrong = own.stream()
                .filter(finding -> finding.status() == Status.CONFIRMED)
                .map(Finding::series)
                .collect(Collectors.toSet());
        List<Finding> verdicts = new ArrayList<>();
        for (Finding open : earlier) {
            double next = open.isOpen() ? readings.valueAt(row, readings.positionOf(open.series())) : Double.NaN;
            if (!Double.isNaN(next)) {
                boolean isReal =
                        (open.kind() == Kind.STUCK || open.isBorneOutBy(next)) && !wrong.contains(open.series());
                verdicts.add(open.with(isReal ? Status.BORNE_OUT : Status.CONFIRMED));
            }
        }
        return verdicts;
    }

    private Optional<Finding> judge(SeriesPast past, Neighbours neighbours) {
        double value = past.value();
        if (Double.isNaN(value)) {
            return Optional.empty();
        }
        String id = past.readings().series().get(past.series());
        Optional<Finding> correction = value < 0 ? Corrections.judge(id, past, panel.values()) : Optional.empty();
        if (correction.isPresent()) {
            return correction;
        }
        int previous = past.rowBefore(past.row());
        Optional<Finding> found = previous >= 0 && past.valueAt(previous) == value
                ? stuckRuns.judge(id, past)
                : outlier(id, past, neighbours);
        return found.filter(finding -> finding.kind() == Kind.BACKLOG || !isExplained(finding.since(), past));
    }

    private Optional<Finding> outlier(String id, SeriesPast past, Neighbours neighbours) {
        if (!Outliers.mayExceed(past, Outliers.MIN_EXCESS)) {
            return Optional.empty();
        }
        double value = past.value();
        Precedent precedent = past.precedent();
        if (!Outliers.isOutlier(value, precedent, past.season())) {
            return Optional.empty();
        }
        boolean isHigh = value > precedent.back(0);
        return (isHigh ? Backlogs.judge(id, past, precedent) : Optional.<Finding>empty()).or(() -> {
            Status status = neighbours.movedWith(past.series(), isHigh) ? Status.SHARED : Status.SUSPECTED;
            Kind kind = isHigh ? Kind.SPIKE : Kind.DROP;
            double usual = precedent.neverFalls() ? precedent.back(0) : precedent.level();
            return Optional.of(new Finding(id, past.step(), past.step(), kind, status, value, usual));
        });
    }

    /** The models must learn what a rare promotion does, and the start or the end of a holiday or an event. */
    private boolean isExplained(long since, SeriesPast past) {
        DatedEvents events = DatedEvents.of(panel);
        return events.names().stream().anyMatch(name -> events.share(name, since) != events.share(name, since - 1))
                || knownAhead.stream().anyMatch(name -> isUnusual(name, past));
    }

    private static boolean isUnusual(String covariate, SeriesPast past) {
        double value = past.readings().covariateAt(covariate, past.row(), past.series());
        Precedent precedent = past.precedentOf(covariate);
        return precedent.count() > 0 && (value < precedent.low() || value > precedent.high());
    }
}
