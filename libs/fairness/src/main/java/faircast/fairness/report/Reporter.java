package faircast.fairness.report;

import faircast.core.panel.Catalog;
import faircast.core.panel.GroupRule;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.scores.HorizonTotals;
import faircast.fairness.scores.Interval;
import faircast.fairness.scores.Tally;
import faircast.fairness.scores.Totals;
import faircast.fairness.statistics.PerHead;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns the sums of a run of steps into its report. */
public final class Reporter {
    /** These two keep a report within one Kafka record. The named groupings share what the primary one leaves. */
    private static final int MAX_GROUPS = 500;

    private static final int MAX_GROUPS_IN_ALL = 620;

    /** Pairs grow with the square of the groups, so only those among the largest are listed. */
    private static final int MAX_PAIRED = 20;

    private static final int MAX_PAIRED_IF_NAMED = 6;

    private final Panel panel;
    private final Catalog catalog;
    private final Totals totals;
    private final Optional<String> referenceName;
    private final Figure intervalLevel;
    private final boolean perHead;
    private final List<ScoredSeries> members;
    private final ScoredGrouping primary;
    private final List<ScoredGrouping> named;

    public Reporter(Panel panel, Catalog catalog, Totals totals, Membership membership) {
        this(panel, catalog, totals, membership, DeclaredGroups.ofGroupings(panel, catalog));
    }

    /** For a caller that makes many reports, and keeps {@link DeclaredGroups#ofGroupings}. */
    public Reporter(
            Panel panel, Catalog catalog, Totals totals, Membership membership, Map<String, Membership> groupings) {
        this.panel = panel;
        this.catalog = catalog;
        this.totals = totals;
        this.referenceName = panel.groups().reference().or(membership::largest);
        this.intervalLevel = Figure.of(
                Interval.judged(panel.levels()).map(Interval::level).orElse(Double.NaN), ScoredSeries.NO_INTERVAL);
        List<Map.Entry<String, Tally>> series = totals.bySeries();
        PerHead weights = new PerHead(
                panel, catalog, series.stream().map(Map.Entry::getKey).toList());
        this.perHead = weights.applies();
        this.members = series.stream()
                .map(entry -> new ScoredSeries(
                        entry.getKey(),
                        membership.groupOf(entry.getKey()),
                        weights.weightOf(entry.getKey()),
                        entry.getValue(),
                        totals.findingsOf(entry.getKey()),
                        totals.completenessOf(entry.getKey())))
                .toList();
        this.primary = new ScoredGrouping(
                NamedGrouping.PRIMARY,
                new Grouping(basis(), referenceName, perHead, intervalLevel),
                membership,
                members);
        this.named = panel.groupings().stream()
                .map(grouping -> scored(grouping, Objects.requireNonNull(groupings.get(grouping.name()))))
                .toList();
    }

    private ScoredGrouping scored(NamedGrouping grouping, Membership membership) {
        Optional<String> reference = grouping.reference().or(membership::largest);
        return new ScoredGrouping(
                grouping.name(),
                new Grouping(basisOf(grouping.rule()), reference, perHead, intervalLevel),
                membership,
                members);
    }

    /** It has no slices, which take other steps than these; see {@link Report#withSlices}. */
    public Report report(long firstStep, long lastStep, int minGroupSize) {
        HorizonTotals overall = totals.overall();
        GroupingFigures first = primary.figures(MAX_GROUPS, MAX_PAIRED, minGroupSize);
        int maxListed = maxListedIfNamed(MAX_GROUPS_IN_ALL - first.groups().size());
        return new Report(
                panel.name(),
                firstStep,
                lastStep,
                members.size(),
                Accuracy.of(overall),
                totals.byHorizon().entrySet().stream()
                        .map(entry -> new Report.Horizon(entry.getKey(), Accuracy.of(entry.getValue())))
                        .toList(),
                Evenness.of(series(), overall.tally()),
                first.grouping(),
                first.groups(),
                first.hardParity(),
                regression(referenceName),
                notes(maxListed),
                named.stream()
                        .map(grouping -> grouping.figures(maxListed, MAX_PAIRED_IF_NAMED, minGroupSize))
                        .toList(),
                Slices.UNSEARCHED);
    }

    /** The highest limit, the same for each, under which the named groupings fit. */
    private int maxListedIfNamed(int room) {
        return IntStream.iterate(room, limit -> limit - 1)
                .filter(limit -> named.stream()
                                .mapToInt(one -> Math.min(limit, one.groups().size()))
                                .sum()
                        <= room)
                .findFirst()
                .orElseThrow();
    }

    /** Every scored series, in order of id. */
    public List<SeriesFigures> series() {
        return members.stream().map(member -> member.figures(intervalLevel)).toList();
    }

    private Grouping.Basis basis() {
        return panel.groups().areDeclared()
                ? basisOf(new GroupRule.Attributes(panel.groups()))
                : Grouping.Basis.LEARNED;
    }

    private static Grouping.Basis basisOf(GroupRule rule) {
        if (rule instanceof GroupRule.Attributes attributes) {
            return attributes.groups().by().isPresent() ? Grouping.Basis.ATTRIBUTE : Grouping.Basis.SHARES;
        }
        return rule instanceof GroupRule.Crossing ? Grouping.Basis.CROSSING : Grouping.Basis.BANDS;
    }

    private Regression regression(Optional<String> reference) {
        if (basis() == Grouping.Basis.SHARES) {
            // The reference's share goes last, so that it is the one left out should the shares add up to 1.
            LossRegression regression = new LossRegression(panel.groups().shares().stream()
                    .sorted(Comparator.comparing(share -> reference.equals(Optional.of(share))))
                    .toList());
            members.forEach(member -> regression.add(member, share -> catalog.number(member.id(), share)));
            return regression.fit();
        }
        List<String> largest = primary.groups().stream()
                .limit(MAX_PAIRED)
                .map(ScoredGroup::name)
                .toList();
        LossRegression regression = new LossRegression(largest.stream()
                .filter(name -> !reference.equals(Optional.of(name)))
                .toList());
        for (ScoredSeries member : members) {
            member.group()
                    .filter(own -> largest.contains(own) || reference.equals(Optional.of(own)))
                    .ifPresent(own -> regression.add(member, name -> name.equals(own) ? 1 : 0));
        }
        return regression.fit();
    }

    private List<String> notes(int maxListedIfNamed) {
        if (members.isEmpty()) {
            return List.of("No forecast met an outcome in these steps.");
        }
        List<String> notes = new ArrayList<>();
        List<ScoredGroup> groups = primary.groups();
        noteSeries(notes, primary.ungrouped(), "no group, for lack of the attributes");
        noteSeries(
                notes,
                members.stream().filter(member -> !member.hasWeight()).toList(),
                "no population, and no part in the losses per head");
        if (panel.population().isPresent() && !perHead) {
            notes.add("No series has a number for " + panel.population().get() + ", so losses are not per head.");
        }
        primary.unscoredReference().ifPresent(name -> notes.add("The reference group, " + name + ", has no scores."));
        if (groups.size() == 1) {
            notes.add("There is only one group, so there is no parity to judge.");
        }
        if (groups.size() > MAX_PAIRED) {
            notes.add("Of " + groups.size() + " groups, the largest " + MAX_PAIRED
                    + " are in the pairs and the regression, and up to " + MAX_GROUPS + " are listed.");
        }
        named.forEach(grouping -> noteNamed(notes, grouping, maxListedIfNamed));
        return List.copyOf(notes);
    }

    private static void noteNamed(List<String> notes, ScoredGrouping grouping, int maxListed) {
        String by = " by " + grouping.name();
        noteSeries(notes, grouping.ungrouped(), "no group" + by + ", for lack of the attributes");
        grouping.unscoredReference()
                .ifPresent(name -> notes.add("The reference group" + by + ", " + name + ", has no scores."));
        if (grouping.groups().size() > maxListed) {
            notes.add("Of " + grouping.groups().size() + " groups" + by + ", the largest " + maxListed
                    + " are listed and judged.");
        }
    }

    private static void noteSeries(List<String> notes, List<ScoredSeries> found, String what) {
        if (found.size() == 1) {
            notes.add("The series " + found.get(0).id() + " has " + what + ".");
        } else if (!found.isEmpty()) {
            notes.add(found.size() + " series, such as " + found.get(0).id() + ", have " + what + ".");
        }
    }
}
