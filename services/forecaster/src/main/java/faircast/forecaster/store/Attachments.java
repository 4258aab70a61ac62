package faircast.forecaster.store;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Large values that a panel's shards on one task refer to, such as its model. Each is stored once, under its digest. */
public final class Attachments {
    private final StorePath path;
    private final Set<String> stored;
    private final Set<String> suspect = new HashSet<>();
    private boolean mayHaveSpares;

    /** A value and the key that follows from it. */
    public record Attachment(String key, byte[] bytes) {
        public static Attachment of(byte[] bytes) {
            try {
                return new Attachment(
                        HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16),
                        bytes);
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("every Java runtime has SHA-256", e);
            }
        }
    }

    public Attachments(StorePath path) {
        this.path = path;
        this.stored = new HashSet<>(path.names());
    }

    /** Stores the value unless it is there, and returns its key. */
    public String keep(Attachment attachment) {
        if (suspect.remove(attachment.key())) {
            path.at(attachment.key()).remove();
            stored.remove(attachment.key());
        }
        if (stored.add(attachment.key())) {
            path.at(attachment.key()).put(attachment.bytes());
        }
        return attachment.key();
    }

    /** Says that any of them may be damaged, so that each is written again when it is next kept. */
    public void suspectAll() {
        suspect.addAll(stored);
    }

    public byte[] get(String key) {
        return path.at(key).get();
    }

    /** Says that a shard has stopped referring to one. */
    public void release() {
        mayHaveSpares = true;
    }

    public boolean mayHaveSpares() {
        return mayHaveSpares;
    }

    public void retain(Set<String> keys) {
        mayHaveSpares = false;
        for (String key : List.copyOf(stored)) {
            if (!keys.contains(key)) {
                path.at(key).remove();
                stored.remove(key);
            }
        }
    }
}
