package faircast.forecaster.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CommitPolicyTest {
    private static final long MILLI = 1_000_000;

    /** A record each millisecond for a tenth of a second. */
    private static CommitPolicy workingFor(long nanosEach) {
        CommitPolicy policy = new CommitPolicy();
        for (long start = 0; start < 100 * MILLI; start += MILLI) {
            policy.worked(start, start + nanosEach);
        }
        return policy;
    }

    @Test
    void aBusyThreadCommitsOnlyOnceItsInputIsDrained() {
        CommitPolicy policy = workingFor(MILLI / 2);
        assertThat(policy.shouldCommit(100 * MILLI)).isFalse();
        assertThat(policy.shouldCommit(105 * MILLI)).isTrue();
        policy.committed();
        assertThat(policy.shouldCommit(200 * MILLI)).isFalse();
    }

    @Test
    void aTrickleThatNeverPausesIsCommittedToo() {
        assertThat(workingFor(MILLI / 100).shouldCommit(100 * MILLI)).isTrue();
    }
}
