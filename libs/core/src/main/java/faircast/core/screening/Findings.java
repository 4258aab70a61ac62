package faircast.core.screening;

import faircast.core.panel.Panel;
import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import faircast.core.time.Grid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Findings as users meet them: those that stand, and in words. */
public final class Findings {
    private static final MathContext ROUGHLY = new MathContext(3);
    /** Enough for any reading, and too few to show the rounding of a difference. */
    private static final MathContext EXACTLY = new MathContext(12);

    private static final Comparator<Finding> NEWEST_FIRST =
            Comparator.comparingLong(Finding::step).reversed().thenComparing(Finding::series);

    private record Subject(String series, long step) {}

    private Findings() {}

    /** The last word on each reading, if it stands. The findings are in the order in which they were made. */
    public static List<Finding> standing(Iterable<Finding> findings) {
        Map<Subject, Finding> last = new LinkedHashMap<>();
        findings.forEach(finding -> last.put(new Subject(finding.series(), finding.step()), finding));
        return last.values().stream().filter(Finding::stands).toList();
    }

    /** Of standing findings, one for each fault, newest first: a stuck run is told by its last reading, and a pause by its backlog. */
    public static List<Finding> faults(List<Finding> standing) {
        Map<String, Long> toldFrom = new LinkedHashMap<>();
        List<Finding> newestFirst = new ArrayList<>();
        for (Finding finding : standing.stream().sorted(NEWEST_FIRST).toList()) {
            if (finding.step() < toldFrom.getOrDefault(finding.series(), Long.MAX_VALUE)) {
                toldFrom.put(finding.series(), finding.since());
                newestFirst.add(finding);
            }
        }
        return newestFirst;
    }

    /** A phrase without the series: {@code 14000 on 2024-02-09 is a spike, from about 985}. */
    public static String describe(Finding finding, Panel panel) {
        Grid grid = panel.grid();
        String value = number(finding.value(), EXACTLY);
        String usual = number(finding.usual(), ROUGHLY);
        String when = (grid.size().hasClockTime() ? " at " : " on ") + grid.format(finding.step());
        String reading = (panel.values().cumulative() ? "an increase of " : "") + value + when;
        String is = finding.status() == Status.CONFIRMED ? " is " : " looks like ";
        long steps = finding.step() - finding.since() + 1;
        return switch (finding.kind()) {
            case SPIKE, DROP ->
                reading + is + (finding.kind() == Kind.SPIKE ? "a spike" : "a drop") + " from about " + usual;
            case BACKLOG -> reading + " is a backlog of " + steps + " steps, taken as about " + usual + " each";
            case CORRECTION ->
                panel.values().cumulative()
                        ? "the total fell by " + number(-finding.value(), EXACTLY) + when + ", which is a correction"
                        : reading + " is a correction";
            case STUCK ->
                (panel.values().cumulative() ? "the increase" : "it") + (finding.isOpen() ? " looks" : " is")
                        + " stuck on " + value + " from " + grid.format(finding.since()) + " to "
                        + grid.format(finding.step());
        };
    }

    private static String number(double value, MathContext digits) {
        return BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString();
    }
}
