package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import faircast.core.engine.Due;
import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.GroupCorrection;
import faircast.core.model.MemberWeights;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * From format 2 on, each release has left a snapshot with every section in it: of a simulated panel with groups, a
 * hierarchy, a covariate that is known ahead, values that get revised, and members at rest.
 */
class SectionedSnapshotTest {
    private static final Path ALL = Path.of("src/test/resources/formats");
    private static final String SNAPSHOT = "sections.snapshot";
    private static final int STEPS = 600;

    private static final List<String> IDS =
            IntStream.range(10, 30).mapToObj(id -> "s" + id).toList();
    private static final Catalog CATALOG = Catalog.of(IDS.stream()
            .map(id -> new Catalog.Entry(id, Map.of("town", id.substring(0, 2)), List.of()))
            .toList());
    private static final Panel PANEL = Shops.panel("horizon=2", "history=60", "covariates=price", "known-ahead=price");

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(folder -> !folder.endsWith("1")).sorted().toList();
        }
    }

    /** A step's values are first reported a tenth short. */
    private static Frame frame(int step, boolean isFinal) {
        SplittableRandom random = new SplittableRandom(step);
        double[] values = IntStream.range(0, IDS.size())
                .mapToDouble(series -> 200 + 10 * series + 20 * (step % 7) + random.nextInt(10))
                .map(value -> isFinal ? value : Math.rint(0.9 * value))
                .toArray();
        return new Frame(step, IDS, values, prices(step));
    }

    private static Map<String, double[]> prices(int step) {
        double[] prices = new double[IDS.size()];
        Arrays.fill(prices, 1 + step % 5);
        return Map.of("price", prices);
    }

    private static Engine restored(Path release) throws IOException {
        List<Frame> frames = IntStream.range(0, STEPS)
                .mapToObj(step -> frame(step, step < STEPS - 1))
                .toList();
        return Engine.restore(
                PANEL, CATALOG, ShippedModels.MODELS, frames, Files.readAllBytes(release.resolve(SNAPSHOT)));
    }

    /** What an engine shows that it has kept, up to its next step. */
    private static List<String> kept(Engine engine) {
        List<String> lines = new ArrayList<>();
        engine.corrections().stream().map(GroupCorrection::group).forEach(group -> lines.add("corrects " + group));
        lines.add("knows " + engine.history().covariate("price", STEPS)[0]);
        lines.add("nowcasts " + engine.nowcast(IDS.get(0)).isPresent());
        for (Due due : engine.step(frame(STEPS, false)).outcomes().due()) {
            lines.add("waiting " + Arrays.toString(due.quantiles()) + Arrays.toString(due.means()));
        }
        engine.weights().members().stream()
                .filter(member -> member.weights().get(0) == 0)
                .map(MemberWeights.Member::name)
                .forEach(name -> lines.add("without " + name));
        return lines;
    }

    private static List<Forecast> next(Engine engine) {
        engine.amend(List.of(frame(STEPS, true)));
        return engine.step(frame(STEPS + 1, false)).forecasts();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void allThatItHadLearnedAndWasWaitingForCarriesOn(Path release) throws IOException {
        Engine engine = restored(release);

        assertThat(kept(engine)).containsAll(Files.readAllLines(release.resolve("sections.kept")));
        List<String> medians = Files.readAllLines(release.resolve("sections.medians"));
        assertThat(next(engine))
                .zipSatisfy(
                        medians,
                        (forecast, median) ->
                                assertThat(forecast.at(1, 1)).isCloseTo(Float.valueOf(median), withinPercentage(2)));
    }

    @Test
    @EnabledIfSystemProperty(named = "fixtures", matches = "\\d+")
    void writeFixtures() throws IOException {
        Path folder = ALL.resolve(System.getProperty("fixtures"));
        assertThat(folder)
                .as("a released version's fixtures are never written again")
                .doesNotExist();
        Engine engine = Engine.start(PANEL, CATALOG, ShippedModels.MODELS);
        for (int step = 0; step < STEPS; step++) {
            engine.amend(step == 0 ? List.of() : List.of(frame(step - 1, true)));
            engine.knowAhead(List.of(Frame.ofCovariates(step + 1, IDS, prices(step + 1))));
            engine.step(frame(step, false));
        }
        byte[] snapshot = engine.snapshot();
        assertThat(new String(snapshot, StandardCharsets.ISO_8859_1))
                .contains("ahead", "nowcast", "resting", "correction", "bounds", "member/ets");
        Files.write(Files.createDirectories(folder).resolve(SNAPSHOT), snapshot);
        Files.write(folder.resolve("sections.kept"), kept(engine));
        Files.write(
                folder.resolve("sections.medians"),
                next(engine).stream().map(one -> Float.toString(one.at(1, 1))).toList());
    }
}
