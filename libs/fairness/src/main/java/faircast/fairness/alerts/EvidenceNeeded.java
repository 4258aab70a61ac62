package faircast.fairness.alerts;

/**
 * How much evidence an alert about one group needs, as the logarithm of a likelihood ratio.
 *
 * <pre>
 * evidence = 5 + ln(1 / the group's share of the panel's false alerts)
 * </pre>
 *
 * <p>Chance gives so much evidence at a rate that is proportional to {@code exp(-evidence)}. So, by Bonferroni's
 * inequality, the panel's rate does not grow with its number of groups. Half of it goes to the primary grouping whether
 * or not there are others, so that adding one never changes when a primary group's alert fires.
 */
record EvidenceNeeded(double logRatio) {
    /** For a figure that a panel has only one of. */
    static final EvidenceNeeded ALONE = new EvidenceNeeded(5);

    static EvidenceNeeded inPrimary(long judgedGroups) {
        return among(2 * judgedGroups);
    }

    /** Each grouping has an equal share, so that fifty states do not drown three bands of size. */
    static EvidenceNeeded inNamed(long judgedGroups, int namedGroupings) {
        return among(2 * judgedGroups * namedGroupings);
    }

    private static EvidenceNeeded among(long equalShares) {
        return new EvidenceNeeded(ALONE.logRatio + Math.log((double) Math.max(1, equalShares)));
    }
}
