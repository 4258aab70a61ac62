package faircast.fairness.alerts;

import faircast.core.panel.NamedGrouping;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.GroupingFigures;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * One group as the parity rules see it, and as their messages name it.
 *
 * @param contrast absent if the report came without its series' scores
 */
record JudgedGroup(GroupFigures figures, GroupingFigures among, EvidenceNeeded needed, Optional<Contrast> contrast) {
    boolean isPrimary() {
        return among.name().equals(NamedGrouping.PRIMARY);
    }

    boolean isReference() {
        return among.grouping().reference().equals(Optional.of(figures.name()));
    }

    AlertSubject subject(Alert.Kind kind, String aspect) {
        return AlertSubject.ofGroup(kind, aspect, among.qualified(figures.name()));
    }

    /** Whether its series bear out a gap of this sign, beyond the luck of their draw. */
    boolean standsApart(ToDoubleFunction<Contrast> figure, double gap) {
        return contrast.map(known -> Math.signum(gap) * figure.applyAsDouble(known) >= needed.logRatio())
                .orElse(true);
    }

    String name() {
        return quoted(figures.name());
    }

    String referenceName() {
        return quoted(among.grouping().reference().orElseThrow());
    }

    /** Opens a sentence: {@code Group b's error}, or {@code By size, the error of "under 10,000"}. */
    String own(String thing) {
        return isPrimary()
                ? "Group " + name() + "'s " + thing
                : "By " + among.name() + ", the " + thing + " of " + name();
    }

    /** The same thing of the reference group's, later in that sentence. */
    String references() {
        return isPrimary() ? referenceName() + "'s" : "that of " + referenceName();
    }

    /** A band or a crossing is several words, which would run into the sentence. */
    private String quoted(String group) {
        return isPrimary() ? group : '"' + group + '"';
    }
}
