package faircast.core.screening;

import faircast.core.calendar.DatedEvents;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Judges a shard's readings, one step at a time. It keeps nothing between steps. */
public final class Screen {
    private static final Comparator<Finding> ORDER =
            Comparator.comparingLong(Finding::step).thenComparing(Finding::series);
    /** A series that is negative more often than this is so by nature. */
    private static final double MAX_CORRECTION_SHARE = 0.1;

    private static final int MIN_READINGS_FOR_SIGN = 5;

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
        return isOn ? window.reach() + 1 : 0;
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
        Set<String> wrong = new HashSet<>();
        findings.stream().filter(own -> own.status() == Status.CONFIRMED).forEach(own -> wrong.add(own.series()));
        for (Finding open : ofRowBefore) {
            double next = open.isOpen() ? readings.valueAt(row, readings.positionOf(open.series())) : Double.NaN;
            if (!Double.isNaN(next)) {
                boolean isReal =
                        (open.kind() == Kind.STUCK || open.isBorneOutBy(next)) && !wrong.contains(open.series());
                findings.add(open.with(isReal ? Status.BORNE_OUT : Status.CONFIRMED));
            }
        }
        findings.sort(ORDER);
        return List.copyOf(findings);
    }

    private Optional<Finding> judge(SeriesPast past, Neighbours neighbours) {
        double value = past.value();
        if (Double.isNaN(value)) {
            return Optional.empty();
        }
        String id = past.readings().series().get(past.series());
        int previous = past.rowBefore(past.row());
        if (value < 0 && mayBeCorrection(past)) {
            Precedent precedent = past.precedent();
            if (isCorrection(past, precedent)) {
                return Optional.of(confirmed(id, past, past.step(), Kind.CORRECTION, precedent.level()));
            }
        }
        Optional<Finding> found = previous >= 0 && past.valueAt(previous) == value
                ? stuckRuns.judge(id, past)
                : outlier(id, past, neighbours);
        return found.filter(unused -> !isExplained(past));
    }

    /** A cheap look, for the many negative readings of a series that has them by nature. */
    private boolean mayBeCorrection(SeriesPast past) {
        double min = panel.values().min();
        int negatives = 0;
        int most = (int) (MAX_CORRECTION_SHARE * window.steps());
        for (int earlier = past.row() - 1; past.includes(earlier) && negatives <= most; earlier--) {
            negatives += past.valueAt(earlier) < 0 ? 1 : 0;
        }
        return negatives <= most && (min >= 0 || Double.isInfinite(min));
    }

    private boolean isCorrection(SeriesPast past, Precedent precedent) {
        if (panel.values().cumulative()) {
            return true;
        }
        if (precedent.count() < MIN_READINGS_FOR_SIGN
                || precedent.negatives() > Math.max(1, MAX_CORRECTION_SHARE * precedent.count())) {
            return false;
        }
        boolean isCount = precedent.isWholeNumbers() && (panel.values().min() >= 0 || precedent.negatives() == 0);
        // A second correction in a row is as far out as the first, which must not vouch for it.
        Precedent sound = precedent.back(0) < 0 ? precedent.before(1) : precedent;
        return isCount || (precedent.level() > 0 && Outliers.isOutlier(past.value(), sound, Season.NONE));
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
        return (isHigh ? backlog(id, past, precedent) : Optional.<Finding>empty()).or(() -> {
            Status status = neighbours.movedWith(past.series(), isHigh) ? Status.SHARED : Status.SUSPECTED;
            Kind kind = isHigh ? Kind.SPIKE : Kind.DROP;
            double usual = precedent.neverFalls() ? precedent.back(0) : precedent.level();
            return Optional.of(new Finding(id, past.step(), past.step(), kind, status, value, usual));
        });
    }

    /** A spike is a backlog if it is an ordinary value once it is shared with the empty steps before it. */
    private static Optional<Finding> backlog(String id, SeriesPast past, Precedent precedent) {
        double sum = past.value();
        int first = past.row();
        int reported = 0;
        for (; past.includes(first - 1) && !(past.valueAt(first - 1) > 0); first--) {
            if (!Double.isNaN(past.valueAt(first - 1))) {
                sum += past.valueAt(first - 1);
                reported++;
            }
        }
        Precedent before = precedent.before(reported);
        if (before.count() == 0 || !past.includes(first - 1)) {
            return Optional.empty();
        }
        long since = past.readings().stepAt(first - 1) + 1;
        double mean = sum / (past.step() - since + 1);
        boolean fits = since < past.step() && mean > 0 && mean >= before.low() / 2 && mean <= 2 * before.high();
        return fits ? Optional.of(confirmed(id, past, since, Kind.BACKLOG, mean)) : Optional.empty();
    }

    private static Finding confirmed(String id, SeriesPast past, long since, Kind kind, double usual) {
        return new Finding(id, past.step(), since, kind, Status.CONFIRMED, past.value(), usual);
    }

    /** The models must learn what a holiday, an event or a rare promotion does. */
    private boolean isExplained(SeriesPast past) {
        DatedEvents events = DatedEvents.of(panel);
        return events.names().stream().anyMatch(name -> events.share(name, past.step()) > 0)
                || knownAhead.stream().anyMatch(name -> isUnusual(name, past));
    }

    private static boolean isUnusual(String covariate, SeriesPast past) {
        double value = past.readings().covariateAt(covariate, past.row(), past.series());
        Precedent precedent = past.precedentOf(covariate);
        return precedent.count() > 0 && (value < precedent.low() || value > precedent.high());
    }
}
