package faircast.core.screening;

/**
 * What screening says of one reading. One that may be right has two findings: an open one at its own step, and the
 * verdict of the next.
 *
 * @param step the reading's step
 * @param since the first step of a stuck run, or of the gap that a backlog makes up for; else the reading's own
 * @param value as reported; for a running total, its increase
 * @param usual the series' level before it; for a backlog, what each of its steps is taken to be
 */
public record Finding(String series, long step, long since, Kind kind, Status status, double value, double usual) {
    /** Users read these as {@link faircast.core.settings.Settings#word} writes them. */
    public enum Kind {
        /** Far above the series' range. */
        SPIKE,
        /** Far below it, or 0 in a series that never comes near that. */
        DROP,
        /** A spike that makes up for the steps before it, which had nothing. */
        BACKLOG,
        /** Below 0 in a series that is not, or a fall in a running total. */
        CORRECTION,
        /** The same value for longer than chance explains. */
        STUCK
    }

    /** Whether the reading is held to be wrong. */
    public enum Status {
        /** It may be the start of a real change, or a repeat by chance. */
        SUSPECTED,
        /** The same, and the neighbours moved with it. */
        SHARED,
        /** It cannot be right, or the next reading went back. */
        CONFIRMED,
        /** The next reading stayed with it, or did not show it to be stuck, which withdraws the finding. */
        BORNE_OUT
    }

    /** Whether it waits for the next reading. */
    public boolean isOpen() {
        return status == Status.SUSPECTED || status == Status.SHARED;
    }

    /** Whether users should hear of it, unless a later finding on the same reading says otherwise. */
    public boolean stands() {
        return status == Status.SUSPECTED || status == Status.CONFIRMED;
    }

    /** Whether another value of the series is nearer to this one than to the usual level. */
    public boolean isBorneOutBy(double later) {
        double root = Precedent.root(later);
        return Math.abs(root - Precedent.root(value)) < Math.abs(root - Precedent.root(usual));
    }

    Finding with(Status verdict) {
        return new Finding(series, step, since, kind, verdict, value, usual);
    }
}
