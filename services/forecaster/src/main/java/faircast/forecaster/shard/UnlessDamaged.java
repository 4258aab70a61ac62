package faircast.forecaster.shard;

import faircast.core.state.NewerFormatException;
import faircast.core.state.UnreadableStateException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells damaged state, which a shard can do without, from a newer release's, which it must leave alone. */
final class UnlessDamaged {
    private UnlessDamaged() {}

    /** The value, or nothing once the damage has been reported. A {@link NewerFormatException} is let through. */
    static <T> Optional<T> read(Supplier<T> reader, Consumer<String> damage) {
        try {
            return Optional.of(reader.get());
        } catch (NewerFormatException e) {
            throw e;
        } catch (UnreadableStateException e) {
            damage.accept(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
