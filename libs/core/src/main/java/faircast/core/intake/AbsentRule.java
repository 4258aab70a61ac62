package faircast.core.intake;

import faircast.core.panel.Panel;

/** How far {@code values.absent: zero} reaches, for files and the stream alike. Both bounds keep a shard's work finite. */
public final class AbsentRule {
    private AbsentRule() {}

    /**
     * Whether a series that is not declared has 0 at a step. It has from its first reading on, since a series must not be
     * known before it appears, and until its newest leaves the kept history.
     *
     * @param newestStep that of its newest reading up to this step; {@link Long#MIN_VALUE} if it has none
     */
    public static boolean fillsSeries(Panel panel, long newestStep, long step) {
        return newestStep > step - panel.history();
    }

    /** Whether the steps between two that have readings are zeros. A gap longer than the history stays a gap. */
    public static boolean fillsGap(Panel panel, long stepBefore, long stepAfter) {
        return stepBefore >= stepAfter - panel.history();
    }
}
