package faircast.tables.fetch;

import java.time.Duration;

/** A file could not be had, or not whole. The message has no secrets, and so there is no cause, which might. */
public final class FetchFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean mayPass;
    private final Duration retryAfter;

    private FetchFailure(String origin, String why, boolean mayPass, Duration retryAfter) {
        super("cannot fetch " + origin + ": " + why);
        this.mayPass = mayPass;
        this.retryAfter = retryAfter;
    }

    /** Such as a timeout, after which another try may do better. */
    public static FetchFailure passing(String origin, String why) {
        return passing(origin, why, Duration.ZERO);
    }

    static FetchFailure passing(String origin, String why, Duration retryAfter) {
        return new FetchFailure(origin, why, true, retryAfter);
    }

    /** Such as a wrong address or password. */
    static FetchFailure lasting(String origin, String why) {
        return new FetchFailure(origin, why, false, Duration.ZERO);
    }

    public boolean mayPass() {
        return mayPass;
    }

    /** How long the server asked to be left alone; zero if it did not. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
