package faircast.backtest.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import faircast.core.InputException;
import faircast.core.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ParallelJobsTest implements Progress {
    private final Thread caller = Thread.currentThread();
    private final List<String> told = new ArrayList<>();

    @Test
    void resultsAndNotesComeInTheJobsOrderWhicheverEndsFirst() {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "on one core the jobs run in turn");
        CompletableFuture<Integer> second = new CompletableFuture<>();
        List<Function<Progress, Integer>> jobs = List.of(
                progress -> {
                    int result = second.join() - 1;
                    progress.note("first");
                    return result;
                },
                progress -> {
                    progress.note("second");
                    second.complete(2);
                    return 2;
                });

        assertThat(ParallelJobs.run(jobs, this)).containsExactly(1, 2);
        assertThat(told).containsExactly("first", "second");
    }

    @Test
    void aFailureIsThrownAsItIsAfterItsJobsNotes() {
        InputException mistake = new InputException("too few steps");
        List<Function<Progress, Integer>> jobs = List.of(
                progress -> {
                    progress.note("trying");
                    throw mistake;
                },
                progress -> {
                    progress.note("too late");
                    return 2;
                });

        assertThatThrownBy(() -> ParallelJobs.run(jobs, this)).isSameAs(mistake);
        assertThat(told).containsExactly("trying");
    }

    @Override
    public void at(String task, long done, long total) {}

    @Override
    public void note(String line) {
        assertThat(Thread.currentThread()).isSameAs(caller);
        told.add(line);
    }
}
