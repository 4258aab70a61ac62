package faircast.fairness.report;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.scores.HorizonTotals;
import faircast.fairness.scores.Interval;
import faircast.fairness.scores.Tally;
import faircast.fairness.scores.Totals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Turns the sums of a run of steps into its report. */
public final class Reporter {
    /** Keeps a report within one Kafka record. */
    private static final int MAX_GROUPS = 500;

    private static final double PER_PEOPLE = 1_000;

    private final Panel panel;
    private final Catalog catalog;
    private final Totals totals;
    private final Optional<String> referenceName;
    private final Figure intervalLevel;
    private final boolean perHead;
    private final List<ScoredSeries> members;
    private final List<ScoredGroup> groups;

    public Reporter(Panel panel, Catalog catalog, Totals totals, Membership membership) {
        this.panel = panel;
        this.catalog = catalog;
        this.totals = totals;
        this.referenceName = panel.groups().reference().or(membership::largest);
        this.intervalLevel = Figure.of(
                Interval.judged(panel.levels()).map(Interval::level).orElse(Double.NaN), ScoredSeries.NO_INTERVAL);
        List<Map.Entry<String, Tally>> series = totals.bySeries();
        this.perHead = panel.population().isPresent()
                && (series.isEmpty() || series.stream().anyMatch(entry -> !Double.isNaN(perHead(entry.getKey()))));
        this.members = series.stream()
                .map(entry -> new ScoredSeries(
                        entry.getKey(),
                        membership.groupOf(entry.getKey()),
                        perHead ? perHead(entry.getKey()) : 1,
                        entry.getValue(),
                        totals.findingsOf(entry.getKey()),
                        totals.completenessOf(entry.getKey())))
                .toList();
        this.groups = largestFirst(members);
    }

    public Report report(long firstStep, long lastStep, int minGroupSize) {
        Optional<ScoredGroup> reference = groups.stream()
                .filter(group -> referenceName.equals(Optional.of(group.name())))
                .findFirst();
        HorizonTotals overall = totals.overall();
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
                new Grouping(basis(), referenceName, perHead, intervalLevel),
                groups.stream()
                        .limit(MAX_GROUPS)
                        .map(group -> group.figures(reference, minGroupSize, intervalLevel))
                        .toList(),
                hardParity(),
                regression(referenceName),
                notes(referenceName.filter(name -> reference.isEmpty())));
    }

    /** Every scored series, in order of id. */
    public List<SeriesFigures> series() {
        return members.stream().map(member -> member.figures(intervalLevel)).toList();
    }

    private double perHead(String series) {
        double people = catalog.number(series, panel.population().orElseThrow());
        return people > 0 ? PER_PEOPLE / people : Double.NaN;
    }

    private static List<ScoredGroup> largestFirst(List<ScoredSeries> members) {
        SortedMap<String, List<ScoredSeries>> byName = new TreeMap<>();
        for (ScoredSeries member : members) {
            member.group()
                    .ifPresent(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(member));
        }
        return byName.entrySet().stream()
                .map(entry -> new ScoredGroup(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(ScoredGroup::size).reversed())
                .toList();
    }

    private Grouping.Basis basis() {
        if (!panel.groups().areDeclared()) {
            return Grouping.Basis.LEARNED;
        }
        return panel.groups().by().isPresent() ? Grouping.Basis.ATTRIBUTE : Grouping.Basis.SHARES;
    }

    private HardParity hardParity() {
        Map<String, double[]> losses = new LinkedHashMap<>();
        groups.stream().limit(MAX_GROUPS).forEach(group -> losses.put(group.name(), group.losses()));
        losses.values().removeIf(sample -> sample.length < 2);
        return HardParity.of(losses);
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
        List<String> largest = groups.stream()
                .limit(HardParity.MAX_PAIRED)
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

    private List<String> notes(Optional<String> absentReference) {
        if (members.isEmpty()) {
            return List.of("No forecast met an outcome in these steps.");
        }
        List<String> notes = new ArrayList<>();
        noteSeries(notes, member -> member.group().isEmpty(), "no group, for lack of the attributes");
        noteSeries(notes, member -> !member.hasWeight(), "no population, and no part in the losses per head");
        if (panel.population().isPresent() && !perHead) {
            notes.add("No series has a number for " + panel.population().get() + ", so losses are not per head.");
        }
        absentReference.ifPresent(name -> notes.add("The reference group, " + name + ", has no scores."));
        if (groups.size() == 1) {
            notes.add("There is only one group, so there is no parity to judge.");
        }
        if (groups.size() > HardParity.MAX_PAIRED) {
            notes.add("Of " + groups.size() + " groups, the largest " + HardParity.MAX_PAIRED
                    + " are in the pairs and the regression, and up to " + MAX_GROUPS + " are listed.");
        }
        return List.copyOf(notes);
    }

    private void noteSeries(List<String> notes, Predicate<ScoredSeries> lacking, String what) {
        List<ScoredSeries> found = members.stream().filter(lacking).toList();
        if (found.size() == 1) {
            notes.add("The series " + found.get(0).id() + " has " + what + ".");
        } else if (!found.isEmpty()) {
            notes.add(found.size() + " series, such as " + found.get(0).id() + ", have " + what + ".");
        }
    }
}
