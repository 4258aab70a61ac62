package faircast.core.intake;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What one observation says.
 *
 * @param time epoch milliseconds
 * @param value NaN for a report with no value, which also withdraws an earlier one
 */
public record Reading(String series, long time, double value, Map<String, Double> covariates) {
    public Reading(String series, long time, double value) {
        this(series, time, value, Map.of());
    }

    /** Whether it has no value, and some covariates, all among these. With known-ahead ones, it is then not a report. */
    public boolean hasOnly(List<String> names) {
        return Double.isNaN(value) && !covariates.isEmpty() && names.containsAll(covariates.keySet());
    }

    public void save(StateWriter out) {
        out.writeText(series);
        out.writeLong(time);
        out.writeDouble(value);
        out.writeInt(covariates.size());
        covariates.forEach((name, covariate) -> {
            out.writeText(name);
            out.writeDouble(covariate);
        });
    }

    public static Reading restore(StateReader in) {
        return new Reading(in.readText(), in.readLong(), in.readDouble(), covariates(in));
    }

    private static Map<String, Double> covariates(StateReader in) {
        int count = in.readInt();
        if (count == 0) {
            return Map.of();
        }
        Map<String, Double> covariates = new HashMap<>();
        for (int i = 0; i < count; i++) {
            covariates.put(in.readText(), in.readDouble());
        }
        return covariates;
    }
}
