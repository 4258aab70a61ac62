package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PublishFromTest {
    private final Dataset data = Data.roads(4, 60);
    private final List<Data.Cell> cells = Data.cells(data);

    private Simulation publishingFrom(int step) {
        return Simulation.of(
                2, Data.with(data, "publish.from=" + data.panel().grid().format(data.firstStep() + step)));
    }

    @Test
    void earlierOriginsAreNeitherPublishedNorArchivedAndAreScoredAllTheSame() {
        Simulation all = Simulation.of(2, data).send(cells).run();

        Simulation stream =
                publishingFrom(57).send(cells).runWithCrashes(new Random(1)).waitSeconds(5);

        assertThat(stream.lines()).isEqualTo(all.lines().subList(4 * 57, 4 * 60));
        assertThat(stream.archive).hasSize(3);
        assertThat(stream.scoreBytes()).containsExactlyElementsOf(all.scoreBytes());
    }

    @Test
    void theNewestForecastsComeOutOnceWhenTheDataEndsEarlier() {
        Simulation all = Simulation.of(2, data).send(cells).run();
        Simulation stream = publishingFrom(50).send(cells.subList(0, 4 * 40)).run();
        assertThat(stream.forecasts).isEmpty();

        stream.crash().waitSeconds(2).crash().waitSeconds(2);

        assertThat(stream.lines())
                .map(line -> line.replace(" r1 ", " r0 "))
                .isEqualTo(all.lines().subList(4 * 39, 4 * 40));
        stream.forecasts.clear();
        stream.send(cells.subList(4 * 40, 4 * 60)).run();
        assertThat(stream.lines()).isEqualTo(all.lines().subList(4 * 50, 4 * 60));
        assertThat(stream.scoreBytes()).containsExactlyElementsOf(all.scoreBytes());
    }
}
