package faircast.core.correction;

import faircast.core.groups.GroupIndex;
import faircast.core.groups.SteadySignal;
import faircast.core.history.History;
import faircast.core.means.Means;
import faircast.core.model.GroupCorrection;
import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.pending.HorizonBands;
import faircast.core.pending.PendingByStep;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Corrects the bias and the width of each group's forecasts, for groups that may overlap: an online form of
 * multicalibration (Hébert-Johnson et al., 2018).
 *
 * <p>Each step's errors are split into {@link GroupEffects}, and each {@link GroupState} moves against its own. A
 * series gets the sum of its groups' corrections and of a common one, or none at all while that harms any of its groups.
 */
public final class GroupCorrector {
    /** Of the layout that {@link #save} writes. */
    public static final int VERSION = 1;

    private final Levels levels;
    private final CentralInterval interval;
    private final HorizonBands bands;
    private final double[] delaysByBand;
    private final double delay;
    private final SortedMap<String, GroupState> byKey = new TreeMap<>();
    private PendingByStep<Proposal> pending = new PendingByStep<>();
    private GroupState common;
    private GroupIndex index = GroupIndex.EMPTY;
    private List<GroupState> groups = List.of();
    private double[] lossWeights = {};

    public GroupCorrector(Panel panel) {
        this.levels = panel.levels();
        this.interval = CentralInterval.of(levels);
        this.bands = new HorizonBands(panel.horizon());
        this.common = new GroupState(bands.count());
        this.delaysByBand = bands.horizons().stream()
                .mapToDouble(horizon -> SteadySignal.delayOf(panel, horizon))
                .toArray();
        this.delay = SteadySignal.delayOf(
                panel,
                bands.horizons().stream().mapToInt(Integer::intValue).average().orElseThrow());
    }

    /** Call it before use, and whenever series or groups change. With no groups it does nothing, and forgets all. */
    public void group(GroupIndex next, History history) {
        index = next;
        List<String> keys = next.groups().stream().map(GroupIndex.Group::key).toList();
        byKey.keySet().retainAll(Set.copyOf(keys));
        groups = keys.stream().map(this::stateOf).toList();
        if (next.isEmpty()) {
            restart();
        } else {
            lossWeights = lossWeightsOf(history);
        }
    }

    /** Forgets all that it has learned, and the forecasts that it was waiting to learn from. */
    public void restart() {
        byKey.replaceAll((key, unused) -> new GroupState(bands.count()));
        groups = index.groups().stream().map(group -> stateOf(group.key())).toList();
        common = new GroupState(bands.count());
        pending = new PendingByStep<>();
    }

    private GroupState stateOf(String key) {
        return byKey.computeIfAbsent(key, unused -> new GroupState(bands.count()));
    }

    /** Harm is judged as the audit judges loss: per head, if populations are known. */
    private static double[] lossWeightsOf(History history) {
        double[] perHead = history.series().stream()
                .mapToDouble(id -> history.panel()
                        .population()
                        .map(attribute -> history.catalog().number(id, attribute))
                        .filter(people -> people > 0)
                        .map(people -> 1 / people)
                        .orElse(0.0))
                .toArray();
        if (Arrays.stream(perHead).allMatch(weight -> weight == 0)) {
            Arrays.fill(perHead, 1);
        }
        return perHead;
    }

    /** One origin's forecasts without the correction and with it. */
    public final class Corrected {
        private final Quantiles plain;
        private final float[] floors;
        private final Quantiles proposed;
        private final SeriesCorrections corrections = bySeries();
        private final BitSet isOn = seriesThatAreOn();

        private Corrected(Quantiles quantiles, float[] floors, Consumer<Quantiles> confine) {
            this.plain = quantiles;
            this.floors = floors.clone();
            this.proposed = corrections.appliedTo(quantiles, floors);
            confine.accept(proposed);
        }

        /** Keeps a first issue, to learn from its outcomes. Call it before {@link #replace}. */
        public void remember(long origin) {
            BitSet all = new BitSet();
            all.set(0, plain.seriesCount());
            for (int band = 0; band < bands.count(); band++) {
                int horizon = bands.horizonOf(band);
                pending.add(
                        origin + horizon,
                        new Proposal(
                                band,
                                plain.at(horizon).clone(),
                                proposed.at(horizon),
                                corrections.means(proposed.at(horizon), all),
                                floors));
            }
        }

        /** Puts the corrected quantiles in the plain ones' place, for the series that it is on for. */
        public void replace() {
            for (int first = isOn.nextSetBit(0); first >= 0; first = isOn.nextSetBit(isOn.nextClearBit(first))) {
                int from = first * levels.count();
                int length = isOn.nextClearBit(first) * levels.count() - from;
                for (int horizon = 1; horizon <= plain.horizon(); horizon++) {
                    System.arraycopy(proposed.at(horizon), from, plain.at(horizon), from, length);
                }
            }
        }

        /** Corrects the means of the finished quantiles. */
        public void shift(Means means) {
            for (int horizon = 1; horizon <= plain.horizon() && !isOn.isEmpty(); horizon++) {
                means.setAll(horizon, corrections.means(means.quantiles().at(horizon), isOn));
            }
        }
    }

    public boolean hasGroups() {
        return !index.isEmpty();
    }

    /** Proposes corrected quantiles, which {@code confine} puts in order and within their bounds. */
    public Corrected correct(Quantiles quantiles, float[] floors, Consumer<Quantiles> confine) {
        return new Corrected(quantiles, floors, confine);
    }

    /** Those that are in force. */
    public MedianShifts shifts() {
        return proposedShifts().onlyFor(seriesThatAreOn());
    }

    private MedianShifts proposedShifts() {
        List<double[]> byBand = IntStream.range(0, bands.count())
                .mapToObj(band -> sums(group -> group.shift(band).widths()))
                .toList();
        return new MedianShifts(interval, bands, byBand);
    }

    private SeriesCorrections bySeries() {
        return new SeriesCorrections(
                interval,
                proposedShifts(),
                sums(GroupState::logWidth),
                sums(group -> group.mean().widths()));
    }

    private double[] sums(ToDoubleFunction<GroupState> part) {
        double shared = part.applyAsDouble(common);
        double[] byGroup = new double[groups.size()];
        for (int group = 0; group < byGroup.length; group++) {
            byGroup[group] = part.applyAsDouble(groups.get(group));
        }
        double[] sums = index.sumsBySeries(byGroup);
        for (int series = 0; series < sums.length; series++) {
            sums[series] += shared;
        }
        return sums;
    }

    private BitSet seriesThatAreOn() {
        double[] harmed = sums(group -> group.isOff() ? 1 : 0);
        BitSet on = new BitSet();
        for (int series = 0; series < harmed.length; series++) {
            on.set(series, harmed[series] == 0);
        }
        return on;
    }

    /** Learns from a step's outcomes, by series. */
    public void learn(long step, double[] outcomes) {
        List<Proposal> due = pending.take(step);
        if (due.isEmpty()) {
            return;
        }
        StepErrors errors = new StepErrors(interval, outcomes.length);
        due.forEach(proposal -> errors.add(proposal, outcomes, lossWeights));
        due.forEach(proposal -> learnShifts(proposal, outcomes));
        GroupEffects misses = GroupEffects.fit(index, errors.excessMisses, errors.counts);
        GroupEffects shortfalls = GroupEffects.fit(index, errors.shortfalls, errors.widths);
        double[] unmoved = index.sumsByGroup(errors.unmovedShortfalls);
        double[] widths = index.sumsByGroup(errors.widths);
        double[] losses = index.sumsByGroup(errors.plainLosses);
        double[] added = index.sumsByGroup(errors.addedLosses);
        int groupings = index.byGrouping().size();
        for (int group = 0; group < groups.size(); group++) {
            groups.get(group).learnWidth(misses.byGroup()[group], delay);
            // A series gets each of its groups' shifts, and each may go as far as that group's whole shortfall.
            double effect = shortfalls.byGroup()[group] / groupings;
            groups.get(group).mean().learn(effect, unmoved[group], widths[group], delay);
            groups.get(group).learnHarm(losses[group], added[group], delay);
        }
        // The common width is calibration's. The means' common shortfall is a wave's, and turns with it.
        common.learnHarm(GroupEffects.sumOf(errors.plainLosses), GroupEffects.sumOf(errors.addedLosses), delay);
    }

    private void learnShifts(Proposal proposal, double[] outcomes) {
        GroupEffects sides = proposal.sides(index, interval, outcomes, lossWeights);
        double ownDelay = delaysByBand[proposal.band()];
        for (int group = 0; group < groups.size(); group++) {
            groups.get(group).shift(proposal.band()).learn(sides.byGroup()[group], ownDelay);
        }
        common.shift(proposal.band()).learn(sides.common(), ownDelay);
    }

    /** What it now does to each group. */
    public List<GroupCorrection> corrections() {
        if (index.isEmpty()) {
            return List.of();
        }
        SeriesCorrections all = bySeries();
        double[] sizes = index.sumsByGroup(
                Arrays.stream(all.logWidths()).map(unused -> 1).toArray());
        double[] shifts = index.sumsByGroup(all.shifts().meansOverBands());
        double[] logWidths = index.sumsByGroup(all.logWidths());
        double[] meanShifts = index.sumsByGroup(all.meanShifts());
        return IntStream.range(0, groups.size())
                .mapToObj(group -> new GroupCorrection(
                        index.groups().get(group).grouping(),
                        index.groups().get(group).name(),
                        (int) sizes[group],
                        shifts[group] / sizes[group],
                        StrictMath.exp(logWidths[group] / sizes[group]),
                        meanShifts[group] / sizes[group],
                        groups.get(group).harm(),
                        !groups.get(group).isOff() && !common.isOff()))
                .toList();
    }

    /** Drops a series' waiting forecasts, so that the next to have its position is not judged on them. */
    public void forget(int series) {
        pending.forEach(proposal -> Quantiles.clear(proposal.plain(), series, levels.count()));
    }

    public void save(StateWriter out) {
        common.save(out);
        out.writeTexts(List.copyOf(byKey.keySet()));
        byKey.values().forEach(group -> group.save(out));
        pending.save(out, Proposal::save);
    }

    public void restore(StateReader in) {
        common.restore(in);
        in.readTexts().forEach(key -> stateOf(key).restore(in));
        pending.restore(in, Proposal::restore);
    }
}
