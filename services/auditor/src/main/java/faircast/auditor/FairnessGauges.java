package faircast.auditor;

import faircast.core.panel.NamedGrouping;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;
import faircast.fairness.report.Figure;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.Report;
import faircast.kafka.wire.PanelId;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * The figures of the newest report of each panel on one task, as gauges. A figure that is absent has no gauge. They are
 * stored too, or a weekly panel would have none for a week after a restart.
 */
final class FairnessGauges {
    private static final String KEY = "gauges";
    private static final int FORMAT = 2;

    private final MeterRegistry meters;
    private final Map<PanelId, Map<Name, Double>> values = new ConcurrentHashMap<>();
    private final Map<PanelId, Map<Name, Meter>> registered = new HashMap<>();

    /** The grouping and the group are empty for a gauge that has no such label. */
    private record Name(String figure, String grouping, String group) {
        static Name ofPanel(String figure) {
            return new Name(figure, "", "");
        }

        Tags tags() {
            Tags tags = group.isEmpty() ? Tags.empty() : Tags.of("group", group);
            return grouping.isEmpty() ? tags : tags.and("grouping", grouping);
        }
    }

    FairnessGauges(MeterRegistry meters) {
        this.meters = meters;
    }

    void show(PanelId panel, Report report, AuditStore store) {
        Map<Name, Double> figures = figuresOf(report);
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(figures.size());
        figures.forEach((name, value) -> {
            out.writeText(name.figure());
            out.writeText(name.grouping());
            out.writeText(name.group());
            out.writeDouble(value);
        });
        store.put(KEY, out.toBytes());
        show(panel, figures);
    }

    void restore(PanelId panel, AuditStore store) {
        // The gauges of a deleted panel of the same name have the same labels, so they are removed first.
        keepOnly(registered.keySet().stream()
                .filter(other -> other.equals(panel) || !other.name().equals(panel.name()))
                .collect(Collectors.toSet()));
        store.get(KEY).ifPresent(bytes -> {
            StateReader in = new StateReader("the stored gauges", bytes, FORMAT);
            Map<Name, Double> figures = new HashMap<>();
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                figures.put(
                        new Name(in.readText(), in.version() > 1 ? in.readText() : "", in.readText()), in.readDouble());
            }
            if (in.version() == 1) {
                figures.putAll(asPrimaryGrouping(figures));
            }
            show(panel, figures);
        });
    }

    void keepOnly(Set<PanelId> panels) {
        for (PanelId panel : List.copyOf(registered.keySet())) {
            if (!panels.contains(panel)) {
                show(panel, Map.of());
                registered.remove(panel);
                values.remove(panel);
            }
        }
    }

    private void show(PanelId panel, Map<Name, Double> figures) {
        Map<Name, Meter> own = registered.computeIfAbsent(panel, unused -> new HashMap<>());
        for (Name name : List.copyOf(own.keySet())) {
            if (!figures.containsKey(name)) {
                meters.remove(Objects.requireNonNull(own.remove(name)));
            }
        }
        values.put(panel, figures);
        figures.keySet().forEach(name -> own.computeIfAbsent(name, unused -> register(panel, name)));
    }

    /** The dashboard reads the groupings' gauges, which format 1 lacks, and the next report may be a week away. */
    private static Map<Name, Double> asPrimaryGrouping(Map<Name, Double> figures) {
        return figures.entrySet().stream()
                .filter(entry -> !entry.getKey().group().isEmpty())
                .collect(Collectors.toMap(
                        entry -> new Name(
                                entry.getKey().figure().replace("group.", "grouping."),
                                NamedGrouping.PRIMARY,
                                entry.getKey().group()),
                        Map.Entry::getValue));
    }

    private Meter register(PanelId panel, Name name) {
        return Gauge.builder(
                        "faircast." + name.figure(),
                        () -> values.getOrDefault(panel, Map.of()).get(name))
                .description("From the panel's newest fairness report")
                .tags(name.tags().and("panel", panel.name()))
                .register(meters);
    }

    private static Map<Name, Double> figuresOf(Report report) {
        Map<Name, Double> figures = new LinkedHashMap<>();
        put(figures, Name.ofPanel("panel.mae"), report.overall().mae());
        put(figures, Name.ofPanel("panel.wis"), report.overall().wis());
        put(figures, Name.ofPanel("panel.skill"), report.overall().skill());
        put(figures, Name.ofPanel("panel.coverage80"), report.overall().coverage80());
        put(figures, Name.ofPanel("panel.series.variance"), report.evenness().seriesVariance());
        put(figures, Name.ofPanel("panel.pooled.variance"), report.evenness().pooledVariance());
        put(figures, Name.ofPanel("panel.worst.tenth.mae"), report.evenness().worstTenthMae());
        for (GroupFigures group : report.groups()) {
            ofGroup(group).forEach((name, figure) -> put(figures, new Name("group." + name, "", group.name()), figure));
        }
        for (GroupingFigures grouping : report.allGroupings()) {
            for (GroupFigures group : grouping.groups()) {
                Map<String, Figure> all = new LinkedHashMap<>(ofGroup(group));
                all.put("total.bias", group.totalBias().value());
                all.put("hardness", group.hardness().value());
                all.put("model.part", group.modelPart().value());
                all.forEach((name, figure) ->
                        put(figures, new Name("grouping." + name, grouping.name(), group.name()), figure));
            }
        }
        return figures;
    }

    private static Map<String, Figure> ofGroup(GroupFigures group) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        figures.put("size", new Figure((double) group.size(), null));
        figures.put("findings", new Figure((double) group.findings(), null));
        figures.put("mae", group.mae());
        figures.put("loss", group.loss());
        figures.put("aer", group.aer().value());
        figures.put("skill", group.skill());
        figures.put("coverage", group.coverage().value());
        figures.put("completeness", group.completeness().value());
        figures.put("bias", group.bias());
        return figures;
    }

    private static void put(Map<Name, Double> figures, Name name, Figure figure) {
        if (figure.isPresent()) {
            figures.put(name, figure.orNaN());
        }
    }
}
