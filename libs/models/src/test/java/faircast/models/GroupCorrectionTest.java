package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.GroupCorrection;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random walks, of which those in the east can drift. Every series is also in one of three tiers. */
class GroupCorrectionTest {
    private static final int SERIES = 90;
    private static final int EAST = 30;
    private static final int MEDIAN = 3;
    private static final List<String> IDS =
            IntStream.range(0, SERIES).mapToObj(i -> "s" + (100 + i)).toList();
    private static final Catalog CATALOG = Catalog.of(IntStream.range(0, SERIES)
            .mapToObj(i -> new Catalog.Entry(
                    IDS.get(i), Map.of("side", i < EAST ? "east" : "west", "tier", "t" + i % 3), List.of()))
            .toList());

    private interface Drift {
        double at(int step);
    }

    private static Panel panel(String... more) {
        return Panel.of(Settings.of(
                        "name=p",
                        "step=1d",
                        "horizon=2",
                        "screen=false",
                        "auto.members=[last-value, seasonal]",
                        "groups.by=side",
                        "groupings.tier.by=tier")
                .assignAll(more));
    }

    private static List<Frame> frames(int steps, Drift drift) {
        SplittableRandom random = new SplittableRandom(7);
        double[] walks = new double[SERIES];
        List<Frame> frames = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            for (int series = 0; series < SERIES; series++) {
                walks[series] += (step == 0 ? 500 : 0) + (series < EAST ? drift.at(step) : 0) + random.nextGaussian();
            }
            frames.add(new Frame(step, IDS, walks.clone()));
        }
        return frames;
    }

    private static Engine after(Panel panel, List<Frame> frames) {
        Engine engine = Engine.start(panel, CATALOG, ShippedModels.MODELS);
        frames.forEach(engine::step);
        return engine;
    }

    private static GroupCorrection of(Engine engine, String group) {
        return engine.corrections().stream()
                .filter(one -> one.group().equals(group))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSteadyShortfallIsPutDownToItsGroupAndNotToThoseThatOverlapIt() {
        Engine engine = after(panel(), frames(200, step -> 0.5));

        assertThat(of(engine, "east").shift()).isGreaterThan(0.1);
        assertThat(of(engine, "east").lossChange()).isLessThan(-0.05);
        assertThat(of(engine, "west").shift()).isBetween(-0.03, 0.03);
    }

    @Test
    void withNothingToMendItChangesLittle() {
        List<Frame> frames = frames(150, step -> 0);

        assertThat(after(panel(), frames).corrections()).hasSize(5).allSatisfy(group -> {
            assertThat(group.shift()).isBetween(-0.02, 0.02);
            assertThat(group.lossChange()).isBetween(-0.005, 0.005);
            assertThat(group.widthFactor()).isBetween(0.85, 1.15);
        });
    }

    @Test
    void groupsOfFewerThanTenSeriesAreLeftAlone() {
        Engine engine = Engine.start(panel(), CATALOG, ShippedModels.MODELS);

        engine.step(new Frame(0, IDS.subList(0, 29), new double[29]));

        assertThat(engine.corrections()).extracting(GroupCorrection::group).containsExactly("east", "t0", "t1");
    }

    @Test
    void itSwitchesItselfOffForAGroupThatItHarmsAndComesBack() {
        Panel panel = panel("model=last-value", "calibrate=false", "correct-groups=true");
        Engine corrected = Engine.start(panel, CATALOG, ShippedModels.MODELS);
        Engine plain = Engine.start(panel("model=last-value", "calibrate=false"), CATALOG, ShippedModels.MODELS);
        List<Boolean> states = new ArrayList<>();
        // Bursts of eight wild steps in sixteen: by the time that it has widened the intervals, they are over.
        for (Frame frame :
                frames(700, step -> step < 300 && step % 16 < 8 ? 6 * (step % 2 * 2 - 1) : step < 300 ? 0 : 1)) {
            List<Forecast> with = corrected.step(frame).forecasts();
            List<Forecast> without = plain.step(frame).forecasts();
            boolean isOn = of(corrected, "east").isOn();
            if (!isOn) {
                assertThat(with.get(0)).usingRecursiveComparison().isEqualTo(without.get(0));
            }
            if (states.isEmpty() || states.get(states.size() - 1) != isOn) {
                states.add(isOn);
            }
        }

        assertThat(states).containsExactly(true, false, true);
    }

    @Test
    void aRestoredEngineGoesOnAsTheRunningOneDoes() {
        List<Frame> frames = frames(90, step -> 0.5);
        Engine running = after(panel("hierarchy.by=side"), frames.subList(0, 60));
        Engine restored = Engine.restore(
                panel("hierarchy.by=side"), CATALOG, ShippedModels.MODELS, frames.subList(0, 60), running.snapshot());

        assertThat(restored.reissueChanged()).isEmpty();
        assertThat(restored.corrections()).isEqualTo(running.corrections());
        for (Frame frame : frames.subList(60, 90)) {
            Stepped expected = running.step(frame);
            Stepped actual = restored.step(frame);
            assertThat(actual.outcomes().dueToBytes())
                    .isEqualTo(expected.outcomes().dueToBytes());
            assertThat(actual.forecasts()).usingRecursiveComparison().isEqualTo(expected.forecasts());
        }
    }

    @Test
    void switchingItOffOnARunningPanelTakesItOutOfTheNewestForecasts() {
        Engine engine = Engine.start(panel(), CATALOG, ShippedModels.MODELS);
        List<Frame> frames = frames(100, step -> 0.5);
        frames.subList(0, 99).forEach(engine::step);
        Forecast corrected = engine.step(frames.get(99)).forecasts().get(0);

        engine.reconfigure(panel("correct-groups=false"), CATALOG);

        assertThat(engine.reissueChanged().get(0).at(1, MEDIAN)).isLessThan(corrected.at(1, MEDIAN) - 0.2f);
        assertThat(engine.corrections()).isEmpty();
    }
}
