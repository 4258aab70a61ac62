package faircast.auditor;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;
import faircast.fairness.report.Figure;
import faircast.fairness.report.GroupFigures;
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
    private static final int FORMAT = 1;

    private final MeterRegistry meters;
    private final Map<PanelId, Map<Name, Double>> values = new ConcurrentHashMap<>();
    private final Map<PanelId, Map<Name, Meter>> registered = new HashMap<>();

    /** The group is empty for a figure of the whole panel. */
    private record Name(String figure, String group) {}

    FairnessGauges(MeterRegistry meters) {
        this.meters = meters;
    }

    void show(PanelId panel, Report report, AuditStore store) {
        Map<Name, Double> figures = figuresOf(report);
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(figures.size());
        figures.forEach((name, value) -> {
            out.writeText(name.figure());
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
                figures.put(new Name(in.readText(), in.readText()), in.readDouble());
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

    private Meter register(PanelId panel, Name name) {
        Tags tags = Tags.of("panel", panel.name());
        return Gauge.builder(
                        "faircast." + name.figure(),
                        () -> values.getOrDefault(panel, Map.of()).get(name))
                .description("From the panel's newest fairness report")
                .tags(name.group().isEmpty() ? tags : tags.and("group", name.group()))
                .register(meters);
    }

    private static Map<Name, Double> figuresOf(Report report) {
        Map<Name, Double> figures = new LinkedHashMap<>();
        put(figures, "panel.mae", "", report.overall().mae());
        put(figures, "panel.wis", "", report.overall().wis());
        put(figures, "panel.skill", "", report.overall().skill());
        put(figures, "panel.coverage80", "", report.overall().coverage80());
        put(figures, "panel.series.variance", "", report.evenness().seriesVariance());
        put(figures, "panel.pooled.variance", "", report.evenness().pooledVariance());
        put(figures, "panel.worst.tenth.mae", "", report.evenness().worstTenthMae());
        for (GroupFigures group : report.groups()) {
            figures.put(new Name("group.size", group.name()), (double) group.size());
            figures.put(new Name("group.findings", group.name()), (double) group.findings());
            put(figures, "group.mae", group.name(), group.mae());
            put(figures, "group.loss", group.name(), group.loss());
            put(figures, "group.aer", group.name(), group.aer().value());
            put(figures, "group.skill", group.name(), group.skill());
            put(figures, "group.coverage", group.name(), group.coverage().value());
            put(
                    figures,
                    "group.completeness",
                    group.name(),
                    group.completeness().value());
            put(figures, "group.bias", group.name(), group.bias());
        }
        return figures;
    }

    private static void put(Map<Name, Double> figures, String name, String group, Figure figure) {
        if (figure.isPresent()) {
            figures.put(new Name(name, group), figure.orNaN());
        }
    }
}
