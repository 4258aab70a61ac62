package faircast.cli;

import java.time.Duration;

/** How long to wait after a failure: twice as long after each, up to a limit, unless the server asks for more. */
final class Backoff {
    private static final Duration FIRST = Duration.ofSeconds(5);

    private final Duration longest;
    private Duration next = FIRST;

    Backoff(Duration longest) {
        this.longest = longest;
    }

    Duration afterFailure(Duration askedFor) {
        Duration wait = next.compareTo(longest) < 0 ? next : longest;
        next = wait.multipliedBy(2);
        return askedFor.compareTo(wait) > 0 ? askedFor : wait;
    }

    void reset() {
        next = FIRST;
    }

    /** The end of a failure's message. */
    static String tryingAgainIn(Duration wait) {
        long seconds = wait.toSeconds();
        return "; trying again in " + (seconds < 120 ? seconds + " s" : (seconds + 30) / 60 + " min");
    }
}
