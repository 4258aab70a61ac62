package faircast.fairness;

import java.util.List;
import java.util.Optional;

/** Where one panel's audit keeps its state: bytes under ordered keys. Each component has a key prefix of its own. */
public interface AuditStore {
    Optional<byte[]> get(String key);

    void put(String key, byte[] value);

    void delete(String key);

    /** Up to {@code limit} keys in ascending order, from the first bound, included, to the second, excluded. */
    List<String> keys(String from, String to, int limit);

    default List<String> keys(String from, String to) {
        return keys(from, to, Integer.MAX_VALUE);
    }

    /** The keys that start with a prefix, whose last character is ASCII. */
    default List<String> keysUnder(String prefix) {
        int last = prefix.length() - 1;
        return keys(prefix, prefix.substring(0, last) + (char) (prefix.charAt(last) + 1));
    }
}
