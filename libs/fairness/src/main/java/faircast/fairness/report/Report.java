package faircast.fairness.report;

import faircast.core.panel.NamedGrouping;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fairness report of one panel over a run of steps, both ends included.
 *
 * @param series how many series have a score
 * @param groups largest first
 * @param notes what was left out of the figures, and why
 * @param groupings those of the panel's {@code groupings}, in order of name
 */
public record Report(
        String panel,
        long firstStep,
        long lastStep,
        int series,
        Accuracy overall,
        List<Horizon> horizons,
        Evenness evenness,
        Grouping grouping,
        List<GroupFigures> groups,
        HardParity hardParity,
        Regression regression,
        List<String> notes,
        List<GroupingFigures> groupings,
        Slices slices) {

    /** A report of one grouping, with no search for slices. */
    public Report(
            String panel,
            long firstStep,
            long lastStep,
            int series,
            Accuracy overall,
            List<Horizon> horizons,
            Evenness evenness,
            Grouping grouping,
            List<GroupFigures> groups,
            HardParity hardParity,
            Regression regression,
            List<String> notes) {
        this(
                panel,
                firstStep,
                lastStep,
                series,
                overall,
                horizons,
                evenness,
                grouping,
                groups,
                hardParity,
                regression,
                notes,
                List.of(),
                Slices.UNSEARCHED);
    }

    /** The accuracy at one horizon. */
    public record Horizon(int horizon, Accuracy accuracy) {}

    public Optional<GroupFigures> group(String name) {
        return groups.stream().filter(group -> group.name().equals(name)).findFirst();
    }

    /** The {@linkplain NamedGrouping#PRIMARY primary} grouping, whose groups are {@link #groups}, and then the rest. */
    public List<GroupingFigures> allGroupings() {
        GroupingFigures primary = new GroupingFigures(NamedGrouping.PRIMARY, grouping, groups, hardParity);
        return Stream.concat(Stream.of(primary), groupings.stream()).toList();
    }

    public Report noting(List<String> more) {
        return with(Stream.concat(more.stream(), notes.stream()).toList(), slices);
    }

    public Report withSlices(Slices found) {
        return with(notes, found);
    }

    private Report with(List<String> allNotes, Slices found) {
        return new Report(
                panel,
                firstStep,
                lastStep,
                series,
                overall,
                horizons,
                evenness,
                grouping,
                groups,
                hardParity,
                regression,
                allNotes,
                groupings,
                found);
    }
}
