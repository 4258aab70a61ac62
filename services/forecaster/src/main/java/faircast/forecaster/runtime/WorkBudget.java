package faircast.forecaster.runtime;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * How long a task may work in one transaction. Without a bound, a backlog would overrun the transaction's timeout, and
 * do so again on every retry.
 */
public final class WorkBudget {
    private static final long NANOS = Duration.ofMillis(500).toNanos();

    private final Runnable requestCommit;
    private long spentNanos;

    WorkBudget(Runnable requestCommit) {
        this.requestCommit = requestCommit;
    }

    public boolean isSpent() {
        return spentNanos >= NANOS;
    }

    /** Does a piece of work, which is never cut short, and returns its answer. */
    public boolean spend(BooleanSupplier work) {
        long start = System.nanoTime();
        long before = spentNanos;
        boolean answer = work.getAsBoolean();
        // Work inside it has been charged already.
        charge(Math.max(0, System.nanoTime() - start - (spentNanos - before)));
        return answer;
    }

    public void run(Runnable work) {
        spend(() -> {
            work.run();
            return true;
        });
    }

    /** Counts work that has been put off until the commit. */
    public void charge(long nanos) {
        spentNanos += nanos;
        if (isSpent()) {
            requestCommit.run();
        }
    }

    public void renew() {
        spentNanos = 0;
    }
}
