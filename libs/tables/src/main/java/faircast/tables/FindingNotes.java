package faircast.tables;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import faircast.core.screening.Findings;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells the user what screening finds in a data set: the newest few findings, and how many there are by group. */
public final class FindingNotes {
    private static final int MAX_NAMED = 5;
    private static final int MAX_GROUPS = 8;

    private FindingNotes() {}

    /** No line at all for sound data. */
    public static List<String> of(Dataset data) {
        List<Finding> all = new ArrayList<>();
        data.byShard().values().forEach(shard -> addFindings(shard, all));
        List<Finding> faults = Findings.faults(Findings.standing(all));
        List<String> lines = new ArrayList<>(faults.isEmpty() ? List.of() : ofFaults(faults, data));
        List<String> shared = all.stream()
                .filter(finding -> finding.status() == Finding.Status.SHARED && finding.step() == data.lastStep())
                .map(Finding::series)
                .sorted()
                .toList();
        if (!shared.isEmpty()) {
            lines.add(CellText.shown(shared, 3) + " moved sharply at the last step, together with other series; that is"
                    + " believed unless most such moves here have not lasted");
        }
        return lines;
    }

    private static List<String> ofFaults(List<Finding> faults, Dataset data) {
        List<String> lines = new ArrayList<>();
        lines.add("screening has " + CellText.counted(faults.size(), "finding") + " (" + byKind(faults)
                + "), which the models do not learn from; --set " + Panel.SCREEN + "=false switches it off");
        faults.stream()
                .limit(MAX_NAMED)
                .forEach(fault -> lines.add(
                        "  " + CellText.shown(fault.series()) + ": " + Findings.describe(fault, data.panel())));
        if (faults.size() > MAX_NAMED) {
            lines.add("  and " + (faults.size() - MAX_NAMED) + " more");
        }
        if (data.panel().groups().areDeclared()) {
            lines.add("  by group: " + byGroup(faults, data));
        }
        return lines;
    }

    private static void addFindings(Dataset shard, List<Finding> findings) {
        KeptHistory history = new KeptHistory(shard.panel(), shard.catalog());
        for (Frame frame : shard.frames()) {
            history.append(frame, position -> {});
            findings.addAll(history.findingsAt(frame.step()));
        }
    }

    private static String byKind(List<Finding> faults) {
        return faults.stream()
                .collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind -> kind.getKey() == Finding.Kind.STUCK
                        ? CellText.counted(kind.getValue(), "stuck run")
                        : CellText.counted(kind.getValue(), Settings.word(kind.getKey())))
                .collect(Collectors.joining(", "));
    }

    /** The groups with the most findings for their size come first. */
    private static String byGroup(List<Finding> faults, Dataset data) {
        Map<String, Long> sizes = countByGroup(data.series(), data);
        Map<String, Long> counts =
                countByGroup(faults.stream().map(Finding::series).toList(), data);
        return sizes.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        group -> (double) -counts.getOrDefault(group.getKey(), 0L) / group.getValue()))
                .limit(MAX_GROUPS)
                .map(group -> group.getKey() + " " + counts.getOrDefault(group.getKey(), 0L) + " in " + group.getValue()
                        + " series")
                .collect(Collectors.joining(", "));
    }

    private static Map<String, Long> countByGroup(List<String> series, Dataset data) {
        return series.stream()
                .flatMap(id -> data.panel().groups().of(id, data.catalog()).stream())
                .collect(Collectors.groupingBy(group -> group, TreeMap::new, Collectors.counting()));
    }
}
