package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CommitPolicyTest {
    private static final long MILLI = 1_000_000;

    /** A record each millisecond for a tenth of a second. */
    private static CommitPolicy workingFor(long nanosEach) {
        CommitPolicy pace = new CommitPolicy();
        for (long start = 0; start < 100 * MILLI; start += MILLI) {
            pace.worked(start, start + nanosEach);
        }
        return pace;
    }

    @Test
    void aBusyThreadCommitsOnlyOnceItsInputIsDrained() {
        CommitPolicy pace = workingFor(MILLI / 2);
        assertThat(pace.shouldCommit(100 * MILLI)).isFalse();
        assertThat(pace.shouldCommit(105 * MILLI)).isTrue();
        pace.committed();
        assertThat(pace.shouldCommit(200 * MILLI)).isFalse();
    }

    @Test
    void aTrickleThatNeverPausesIsCommittedToo() {
        assertThat(workingFor(MILLI / 100).shouldCommit(100 * MILLI)).isTrue();
    }
}
