package faircast.kafka.audit;

import faircast.fairness.report.Evenness;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.HardParity;
import faircast.fairness.report.Regression;
import faircast.fairness.report.Report;
import faircast.fairness.report.Slices;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts every list of a report that holds names of groups, which can be of any length. */
final class ShortenedReport {
    private static final int MAX_NOTE_LENGTH = 1_000;

    private ShortenedReport() {}

    static int longestList(Report report) {
        return report.allGroupings().stream()
                .mapToInt(one ->
                        Math.max(one.groups().size(), one.hardParity().pairs().size()))
                .max()
                .orElseThrow();
    }

    static Report of(Report report, int limit) {
        List<GroupingFigures> groupings =
                report.allGroupings().stream().map(one -> of(one, limit)).toList();
        Evenness evenness = report.evenness();
        String note = "To fit in one record, each list of groups, pairs, terms, series and slices is cut to its first "
                + limit + ". Alerts and gauges are not cut; shorter names of groups would bring the rest back.";
        return new Report(
                report.panel(),
                report.firstStep(),
                report.lastStep(),
                report.series(),
                report.overall(),
                report.horizons(),
                new Evenness(
                        evenness.seriesVariance(),
                        evenness.pooledVariance(),
                        evenness.relativeSpread(),
                        evenness.worstTenthMae(),
                        evenness.meanWmape(),
                        first(limit, evenness.worstServed())),
                report.grouping(),
                groupings.get(0).groups(),
                groupings.get(0).hardParity(),
                new Regression(first(limit, report.regression().terms())),
                Stream.concat(Stream.of(note), report.notes().stream().map(ShortenedReport::cut))
                        .toList(),
                groupings.subList(1, groupings.size()),
                new Slices(
                        report.slices().searched(), first(limit, report.slices().confirmed())));
    }

    /** The reference stays, since every ratio is to it. */
    private static GroupingFigures of(GroupingFigures grouping, int limit) {
        List<GroupFigures> all = grouping.groups();
        HardParity parity = grouping.hardParity();
        return new GroupingFigures(
                grouping.name(),
                grouping.grouping(),
                IntStream.range(0, all.size())
                        .filter(at -> at < limit
                                || (limit > 0
                                        && grouping.grouping()
                                                .reference()
                                                .equals(Optional.of(all.get(at).name()))))
                        .mapToObj(all::get)
                        .toList(),
                new HardParity(parity.f(), parity.p(), first(limit, parity.pairs())));
    }

    private static String cut(String note) {
        return note.length() > MAX_NOTE_LENGTH ? note.substring(0, MAX_NOTE_LENGTH) + "..." : note;
    }

    private static <T> List<T> first(int limit, List<T> items) {
        return items.stream().limit(limit).toList();
    }
}
