package faircast.fairness.alerts;

import faircast.core.model.Forecast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.ThresholdRule;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Judges each forecast against the panel's threshold rules.
 *
 * <p>Quantiles give the chance of being beyond a limit at each horizon, and the largest of these is a lower bound on
 * the chance of crossing at all. An alert fires when that reaches the rule's probability, and resolves once it has
 * stayed under half of that for three origins in a row. After a change of its rule or of the model, the forecast that is
 * issued again decides alone.
 */
public final class ThresholdAlerts {
    private static final int ORIGINS_TO_RESOLVE = 3;
    private static final int FORMAT = 1;
    private static final String UNLIKELY_SINCE = "calm/";
    private static final String JUDGED_UNDER = "basis/";
    private static final String TO_JUDGE_AFRESH = "afresh/";

    private static final Set<String> MODEL_KEYS = Set.of("model", Panel.MEMBERS, "population");

    private final Panel panel;
    private final Catalog catalog;
    private final List<ThresholdRule> rules;
    private final AuditStore store;
    private final AlertBook book;

    /**
     * The first horizon at which the rule's probability is reached; failing that, the one with the highest probability.
     */
    private record Peak(int horizon, double probability) {}

    public ThresholdAlerts(Panel panel, Catalog catalog, AuditStore store, Consumer<Alert> out) {
        this.panel = panel;
        this.catalog = catalog;
        this.rules = AuditSettings.of(panel).alerts().thresholds();
        this.store = store;
        this.book = new AlertBook(panel.name(), store, out);
    }

    public boolean hasRules() {
        return !rules.isEmpty();
    }

    public void judge(Forecast forecast, Levels levels) {
        for (ThresholdRule rule : rules) {
            double limit = limitFor(rule, forecast.series());
            if (!Double.isNaN(limit)) {
                judge(rule, limit, forecast, levels);
            }
        }
    }

    /** Resolves the alerts of a series that will have no more forecasts. */
    public void forget(String series, long time) {
        rules.forEach(rule -> resolve(idOf(rule, series), time, "The series is no longer forecast.", Map.of()));
    }

    /** Takes up a change of settings: resolves the orphans, and marks the alerts that their next forecast is to decide. */
    public void followSettings(long time) {
        resolveOrphans(time);
        for (ThresholdRule rule : rules) {
            byte[] basis = basisOf(rule);
            Optional<byte[]> before = store.get(JUDGED_UNDER + rule.name());
            if (before.filter(stored -> Arrays.equals(stored, basis)).isEmpty()) {
                store.put(JUDGED_UNDER + rule.name(), basis);
                before.ifPresent(unused -> book.firing().stream()
                        .filter(alert -> alert.id().startsWith(idOf(rule, "")))
                        .forEach(alert -> store.put(TO_JUDGE_AFRESH + alert.id(), alert.toBytes())));
            }
        }
    }

    /** The settings that a rule's alerts depend on. */
    private byte[] basisOf(ThresholdRule rule) {
        StateWriter out = new StateWriter(FORMAT);
        panel.settings().entries().forEach((key, values) -> {
            if (key.startsWith("alerts.thresholds." + rule.name() + ".") || MODEL_KEYS.contains(key)) {
                out.writeText(key);
                out.writeTexts(values);
            }
        });
        return out.toBytes();
    }

    /** Resolves the alerts whose rule has gone, or no longer applies to their series. */
    public void resolveOrphans(long time) {
        for (Alert alert : book.firing()) {
            String series = alert.series().orElse("");
            if (alert.kind() == Alert.Kind.THRESHOLD
                    && rules.stream()
                            .noneMatch(rule ->
                                    idOf(rule, series).equals(alert.id()) && !Double.isNaN(limitFor(rule, series)))) {
                resolve(alert.id(), time, "The rule no longer applies to this series.", Map.of());
            }
        }
    }

    private void judge(ThresholdRule rule, double limit, Forecast forecast, Levels levels) {
        Peak peak = peak(rule, limit, forecast, levels);
        String id = idOf(rule, forecast.series());
        if (!book.isFiring(id) || resolvesAfresh(id, rule, peak, forecast)) {
            if (peak.probability() >= rule.probability()) {
                book.fire(
                        details(rule, peak, forecast, evidence(limit, peak, forecast, levels)),
                        panel.grid().timeOf(forecast.origin()));
            }
        } else if (peak.probability() >= rule.probability() / 2) {
            store.get(UNLIKELY_SINCE + id).ifPresent(unused -> store.delete(UNLIKELY_SINCE + id));
        } else if (forecast.origin() - unlikelySince(id, forecast.origin()) >= ORIGINS_TO_RESOLVE - 1) {
            String why = "Series " + forecast.series() + " is no longer likely to be " + describe(rule) + ".";
            resolve(id, panel.grid().timeOf(forecast.origin()), why, evidence(limit, peak, forecast, levels));
        }
    }

    /** Resolves a marked alert, unless the rule as it now is would fire the same one. */
    private boolean resolvesAfresh(String id, ThresholdRule rule, Peak peak, Forecast forecast) {
        Optional<Alert> marked = store.get(TO_JUDGE_AFRESH + id).map(Alert::fromBytes);
        if (marked.isEmpty()) {
            return false;
        }
        // A change that altered anything has had the newest forecast issued again.
        boolean isUnaffected = forecast.revision() == 0;
        if (isUnaffected
                || (peak.probability() >= rule.probability() && marked.get().severity() == rule.severity())) {
            store.delete(TO_JUDGE_AFRESH + id);
            return false;
        }
        resolve(id, panel.grid().timeOf(forecast.origin()), "The rule or the model was changed.", Map.of());
        return true;
    }

    private void resolve(String id, long time, String why, Map<String, Double> evidence) {
        store.delete(TO_JUDGE_AFRESH + id);
        store.delete(UNLIKELY_SINCE + id);
        book.resolve(id, time, why, evidence);
    }

    private long unlikelySince(String id, long origin) {
        Optional<byte[]> stored = store.get(UNLIKELY_SINCE + id);
        if (stored.isPresent()) {
            return new StateReader("a threshold alert's state", stored.get(), FORMAT).readLong();
        }
        StateWriter out = new StateWriter(FORMAT);
        out.writeLong(origin);
        store.put(UNLIKELY_SINCE + id, out.toBytes());
        return origin;
    }

    /** The limit in the series' own units; NaN if the rule is not for it, or it lacks the population. */
    private double limitFor(ThresholdRule rule, String series) {
        if (!rule.covers(series)) {
            return Double.NaN;
        }
        if (rule.per().isEmpty()) {
            return rule.limit();
        }
        double people = catalog.number(series, panel.population().orElseThrow());
        return people > 0 ? rule.limit() * people / rule.per().get() : Double.NaN;
    }

    private static Peak peak(ThresholdRule rule, double limit, Forecast forecast, Levels levels) {
        Peak peak = new Peak(1, 0);
        int reach = Math.min(rule.within(), forecast.horizon());
        for (int horizon = 1; horizon <= reach && peak.probability() < rule.probability(); horizon++) {
            double probability = chance(rule.side(), limit, forecast, horizon, levels);
            if (probability > peak.probability() && forecast.occursAt(horizon)) {
                peak = new Peak(horizon, probability);
            }
        }
        return peak;
    }

    /**
     * The probability of being beyond the limit, interpolated linearly between quantiles. Nothing is extrapolated: past
     * the outermost quantiles it is 0, or the outermost level.
     */
    private static double chance(ThresholdRule.Side side, double limit, Forecast forecast, int horizon, Levels levels) {
        boolean isBelow = side == ThresholdRule.Side.BELOW;
        double reached = 0;
        double previous = Double.NaN;
        for (int i = 0; i < levels.count(); i++) {
            int level = isBelow ? i : levels.count() - 1 - i;
            double tail = isBelow ? levels.at(level) : Levels.tidy(1 - levels.at(level));
            double depth = (limit - forecast.at(horizon, level)) * (isBelow ? 1 : -1);
            if (!(depth > 0)) {
                return i == 0 ? 0 : reached + (tail - reached) * previous / (previous - depth);
            }
            reached = tail;
            previous = depth;
        }
        return reached;
    }

    /** The id of {@link #subject}, without the cost of finding the series' group. */
    private static String idOf(ThresholdRule rule, String series) {
        return "threshold/" + rule.name() + "/" + series;
    }

    private AlertSubject subject(ThresholdRule rule, String series) {
        return new AlertSubject(
                Alert.Kind.THRESHOLD,
                rule.name() + "/" + series,
                Optional.of(series),
                panel.groups().of(series, catalog));
    }

    private AlertDetails details(ThresholdRule rule, Peak peak, Forecast forecast, Map<String, Double> evidence) {
        String message =
                "Series " + forecast.series() + " is " + AlertText.percent(peak.probability()) + " likely to be "
                        + describe(rule) + " within "
                        + AlertText.span(peak.horizon(), panel.grid().size()) + " (rule " + rule.name() + ").";
        return new AlertDetails(subject(rule, forecast.series()), rule.severity(), message, evidence);
    }

    private static String describe(ThresholdRule rule) {
        return Settings.word(rule.side()) + " " + AlertText.number(rule.limit())
                + rule.per().map(people -> " per " + AlertText.number(people)).orElse("");
    }

    private static Map<String, Double> evidence(double limit, Peak peak, Forecast forecast, Levels levels) {
        return Map.of(
                "limit",
                limit,
                "probability",
                peak.probability(),
                "horizon",
                (double) peak.horizon(),
                "median",
                (double) forecast.at(peak.horizon(), levels.median()));
    }
}
