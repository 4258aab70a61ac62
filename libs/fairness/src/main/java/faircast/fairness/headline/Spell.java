package faircast.fairness.headline;

import java.util.Optional;

/**
 * A time in which a group was clearly served worse than its reference, or the reference worse than it. Each figure is a
 * geometric mean over the spell's windows, and each ratio is the group's over the reference's, whichever was worse off.
 *
 * @param from the label of its first step, as {@code to} is of its last
 * @param steps how many steps that is
 * @param windows how many reports it rests on; 0 if only the report of the whole period shows it
 * @param peakAer that of its most uneven window
 * @param hardness the part of the AER that the last value has too; absent if it had no error
 * @param modelPart the AER over the hardness
 * @param modelToBlame whether the model's part widens the gap, by its whole confidence interval
 */
public record Spell(
        String grouping,
        String group,
        String reference,
        Side worse,
        String from,
        String to,
        long steps,
        int windows,
        double loss,
        double referenceLoss,
        double aer,
        double peakAer,
        Optional<Double> hardness,
        Optional<Double> modelPart,
        boolean modelToBlame) {

    /** One of the two that are compared. */
    public enum Side {
        GROUP,
        REFERENCE;

        /** Turns the group's ratio to the reference into this side's ratio to the other. */
        double facing(double ratio) {
            return this == GROUP ? ratio : 1 / ratio;
        }
    }

    String worseOff() {
        return worse == Side.GROUP ? group : reference;
    }

    String betterOff() {
        return worse == Side.GROUP ? reference : group;
    }

    /** A gap counts by its size and by how long it lasted. */
    double weight() {
        return Math.log(worse.facing(aer)) * steps;
    }
}
