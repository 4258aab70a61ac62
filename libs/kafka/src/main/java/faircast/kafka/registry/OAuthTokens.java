package faircast.kafka.registry;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an issuer's token, and renews it when a request finds it near its end. If that fails, the old one serves for as
 * long as it is valid. Issuers limit and bill their tokens, so failures and refusals do not each cost a request.
 */
final class OAuthTokens implements Authorization {
    static final long DEFAULT_BUFFER_SECONDS = 300;
    static final long MIN_MILLIS_AFTER_FAILURE = 1_000;
    static final long MIN_MILLIS_BETWEEN_DISCARDS = 5_000;

    private final TokenIssuer issuer;
    private final long bufferMillis;
    private final LongSupplier clock;
    private final AtomicReference<@Nullable Held> held = new AtomicReference<>();
    private final AtomicLong mayDiscardAt = new AtomicLong(Long.MIN_VALUE);
    private final Lock renewing = new ReentrantLock();
    private @Nullable Failure failure;

    private record Held(TokenIssuer.Token token, long renewAt, long expiresAt) {}

    private record Failure(String message, long retryAt) {}

    /** A token is renewed this many seconds before it expires, but not in the first half of its life. */
    OAuthTokens(TokenIssuer issuer, long bufferSeconds, LongSupplier clock) {
        this.issuer = issuer;
        this.bufferMillis = TimeUnit.SECONDS.toMillis(bufferSeconds);
        this.clock = clock;
    }

    @Override
    public Optional<String> header(Deadline deadline) throws InterruptedException {
        try {
            return Optional.of(fresh(deadline).token().header());
        } catch (RegistryUnavailableException e) {
            Held old = held.get();
            if (old == null || clock.getAsLong() >= old.expiresAt()) {
                throw e;
            }
            return Optional.of(old.token().header());
        }
    }

    @Override
    public boolean discard(String refused) {
        Held current = held.get();
        if (current == null || !current.token().header().equals(refused)) {
            return true;
        }
        long now = clock.getAsLong();
        if (now < mayDiscardAt.get()) {
            return false;
        }
        held.compareAndSet(current, null);
        mayDiscardAt.set(now + MIN_MILLIS_BETWEEN_DISCARDS);
        return true;
    }

    private Held fresh(Deadline deadline) throws InterruptedException {
        if (!renewing.tryLock(deadline.nanosForRequest(), TimeUnit.NANOSECONDS)) {
            throw issuer.unavailable("has yet to answer");
        }
        try {
            Held current = held.get();
            return current != null && clock.getAsLong() < current.renewAt() ? current : renew(deadline);
        } finally {
            renewing.unlock();
        }
    }

    private Held renew(Deadline deadline) throws InterruptedException {
        long asked = clock.getAsLong();
        if (failure != null && asked < failure.retryAt()) {
            throw new RegistryUnavailableException(failure.message(), null);
        }
        try {
            TokenIssuer.Token token = issuer.fetch(deadline);
            long lifetime = token.lifetime().toMillis();
            Held renewed = new Held(token, asked + lifetime - Math.min(bufferMillis, lifetime / 2), asked + lifetime);
            held.set(renewed);
            return renewed;
        } catch (RegistryUnavailableException e) {
            failure = new Failure(String.valueOf(e.getMessage()), clock.getAsLong() + MIN_MILLIS_AFTER_FAILURE);
            throw e;
        }
    }
}
