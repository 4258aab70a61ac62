package faircast.models.features.tabular;

import faircast.models.calendar.Cycle;
import faircast.models.features.Means;
import faircast.models.features.SampledSteps;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each series has been like on the {@linkplain SampledSteps steps that lead up to an origin}: its range, the cycle
 * that it follows, and the size of the changes which that cycle does not explain.
 */
final class SeriesStatistics {
    static final int NO_CYCLE = -1;

    private static final int MIN_SEASONAL_CHANGES = 4;

    /** A cycle must explain more than this many changes' worth, which chance alone would. */
    private static final double CHANCE_CHANGES = 2;

    /** Where every step is sampled, the unit follows about this many of the newest. */
    private static final double UNIT_MEMORY = 32;

    /** A series that repeats itself exactly still needs a unit. It is this share of its plain changes. */
    private static final double MIN_UNIT_SHARE = 0.03;

    final SampledSteps steps;
    final long oldestStep;
    final double[] lowest;
    final double[] highest;
    final Means levels;

    /** The slope from the oldest value that is a whole number of its cycle's periods before the newest, a step. */
    final double[] drifts;

    /** The mean size of a change. */
    final double[] plainUnits;

    /** The same after the usual change has been taken out; NaN for a series that has never moved. */
    final double[] units;

    final int[] cycles;

    /** How much of the usual change in its cycle a series makes, from 0 to 1. */
    final double[] strengths;

    /** {@code [cycle][series]}: the share of the changes' variance that a cycle leaves. */
    final double[][] unexplained;

    /** {@code [input][series]}: the change that goes with a change of 1 in an input that is known ahead. */
    final double[][] sensitivities;

    SeriesStatistics(SampledSteps steps, List<Cycle> calendar, Channel values, List<Channel> inputs) {
        List<Channel.Changes> changes = values.changes(steps);
        int seriesCount = changes.get(0).values().length;
        this.steps = steps;
        this.oldestStep =
                changes.stream().mapToLong(Channel.Changes::oldestStep).min().orElseThrow();
        this.lowest = filled(seriesCount, Double.POSITIVE_INFINITY);
        this.highest = filled(seriesCount, Double.NEGATIVE_INFINITY);
        this.levels = new Means(seriesCount);
        this.drifts = filled(seriesCount, Double.NaN);
        this.plainUnits = new double[seriesCount];
        this.units = new double[seriesCount];
        this.cycles = new int[seriesCount];
        this.strengths = new double[seriesCount];
        this.unexplained = new double[calendar.size()][];
        changes.forEach(step -> addLevels(step.values()));
        chooseCycles(changes);
        measureUnits(changes);
        measureDrifts(changes, calendar);
        this.sensitivities = inputs.stream()
                .map(input -> sensitivities(changes, input.changes(steps)))
                .toArray(double[][]::new);
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    private void addLevels(double[] values) {
        levels.add(values);
        for (int series = 0; series < values.length; series++) {
            if (!Double.isNaN(values[series])) {
                lowest[series] = Math.min(lowest[series], values[series]);
                highest[series] = Math.max(highest[series], values[series]);
            }
        }
    }

    private void chooseCycles(List<Channel.Changes> changes) {
        Arrays.fill(cycles, NO_CYCLE);
        double[] least = filled(cycles.length, 1);
        for (int cycle = 0; cycle < unexplained.length; cycle++) {
            Slopes slopes = slopesOnUsualChanges(changes, cycle);
            unexplained[cycle] = new double[cycles.length];
            for (int series = 0; series < cycles.length; series++) {
                double slope = Math.max(0, Math.min(1, slopes.slope(series)));
                double left =
                        slopes.count(series) < MIN_SEASONAL_CHANGES ? Double.NaN : slopes.unexplained(series, slope);
                double byChance = left * CHANCE_CHANGES / slopes.count(series);
                unexplained[cycle][series] = left;
                if (left + byChance < least[series]) {
                    least[series] = left + byChance;
                    cycles[series] = cycle;
                    strengths[series] = slope * (1 - byChance / (1 - left) / 2);
                }
            }
        }
    }

    private Slopes slopesOnUsualChanges(List<Channel.Changes> changes, int cycle) {
        Slopes slopes = new Slopes(cycles.length);
        for (Channel.Changes step : changes) {
            for (int series = 0; series < cycles.length; series++) {
                slopes.add(series, step.usual()[cycle][series], step.actual()[series]);
            }
        }
        return slopes;
    }

    private double unusualChange(Channel.Changes step, int series) {
        double usual = cycles[series] == NO_CYCLE ? 0 : strengths[series] * step.usual()[cycles[series]][series];
        return step.actual()[series] - usual;
    }

    private void measureUnits(List<Channel.Changes> changes) {
        Means plain = new Means(units.length);
        Means unusual = new Means(units.length);
        double weight = 1;
        for (Channel.Changes step : changes) {
            for (int series = 0; series < units.length; series++) {
                plain.add(series, Math.abs(step.actual()[series]), weight);
                unusual.add(series, Math.abs(unusualChange(step, series)), weight);
            }
            weight *= steps.stride() == 1 ? 1 - 1 / UNIT_MEMORY : 1;
        }
        for (int series = 0; series < units.length; series++) {
            plainUnits[series] = plain.mean(series);
            units[series] = plainUnits[series] > 0
                    ? Math.max(unusual.mean(series), MIN_UNIT_SHARE * plainUnits[series])
                    : Double.NaN;
        }
    }

    private void measureDrifts(List<Channel.Changes> changes, List<Cycle> calendar) {
        double[] newest = changes.get(0).values();
        for (int series = 0; series < drifts.length; series++) {
            int period = cycles[series] == NO_CYCLE
                    ? 1
                    : calendar.get(cycles[series]).steps();
            for (int index = (changes.size() - 1) / period * period;
                    index > 0 && Double.isNaN(drifts[series]);
                    index -= period) {
                drifts[series] = (newest[series] - changes.get(index).values()[series]) / index / steps.stride();
            }
        }
    }

    private double[] sensitivities(List<Channel.Changes> changes, List<Channel.Changes> ofInput) {
        Slopes slopes = new Slopes(units.length);
        for (int index = 0; index < changes.size(); index++) {
            for (int series = 0; series < units.length; series++) {
                slopes.add(
                        series, unusualChange(ofInput.get(index), series), unusualChange(changes.get(index), series));
            }
        }
        return IntStream.range(0, units.length).mapToDouble(slopes::slope).toArray();
    }
}
