package faircast.backtest.replay;

import faircast.core.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs side by side, one to a core. To the caller they seem to run in turn on its own thread: that is where their
 * progress and notes are told, in the jobs' order, and where the first failure is thrown.
 */
final class ParallelJobs {
    private static final long RELAY_MILLIS = 100;

    private ParallelJobs() {}

    static <T> List<T> run(List<Function<Progress, T>> jobs, Progress progress) {
        int threads = Math.min(jobs.size(), Runtime.getRuntime().availableProcessors());
        if (threads <= 1) {
            return jobs.stream().map(job -> job.apply(progress)).toList();
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads, ParallelJobs::daemon);
        try {
            List<Started<T>> started = new ArrayList<>();
            for (Function<Progress, T> job : jobs) {
                HeldProgress held = new HeldProgress();
                started.add(new Started<>(pool.submit(() -> job.apply(held)), held));
            }
            return started.stream().map(job -> job.await(progress)).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "fitting");
        thread.setDaemon(true);
        return thread;
    }

    private record Started<T>(Future<T> result, HeldProgress held) {
        T await(Progress progress) {
            while (true) {
                try {
                    return result.get(RELAY_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    // Its progress is told, and the wait goes on.
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException("fitting was interrupted");
                } catch (ExecutionException e) {
                    if (e.getCause() instanceof Error error) {
                        throw error;
                    }
                    throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
                } finally {
                    held.relayTo(progress);
                }
            }
        }
    }

    /** Keeps a job's notes, and how far it has come. */
    private static final class HeldProgress implements Progress {
        private final Queue<String> notes = new ConcurrentLinkedQueue<>();
        private volatile @Nullable Place place;

        private record Place(String task, long done, long total) {}

        @Override
        public void at(String task, long done, long total) {
            place = new Place(task, done, total);
        }

        @Override
        public void note(String line) {
            notes.add(line);
        }

        void relayTo(Progress progress) {
            Place newest = place;
            if (newest != null) {
                progress.at(newest.task, newest.done, newest.total);
            }
            for (String line = notes.poll(); line != null; line = notes.poll()) {
                progress.note(line);
            }
        }
    }
}
