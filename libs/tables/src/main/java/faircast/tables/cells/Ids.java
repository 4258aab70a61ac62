package faircast.tables.cells;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Ids that are known from another file, and the other ways in which a spreadsheet or a script writes them. */
public final class Ids {
    public static final Ids NONE = new Ids(Set.of());

    /** Stands between the parts of an id that is made of several columns. */
    public static final String JOINER = "/";

    private static final Pattern WHOLE_NUMBER = Pattern.compile("(?<=^|/)'?0*(\\d+)(?:[.,]0+)?(?=$|/)");
    private static final Pattern AS_FLOAT = Pattern.compile("^(\\d+)\\.0$");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private final Set<String> ids;
    private final Map<String, Optional<String>> byKey = new HashMap<>();

    public Ids(Collection<String> ids) {
        this.ids = new HashSet<>(ids);
        this.ids.forEach(id -> byKey.merge(key(id), Optional.of(id), (one, other) -> Optional.empty()));
    }

    /**
     * The id that some cells make; empty if all are. A trailing .0 is dropped, because pandas writes 1001 as 1001.0 in
     * a column that has a blank.
     */
    public static String of(List<String> cells) {
        if (cells.stream().allMatch(String::isEmpty)) {
            return "";
        }
        return cells.stream()
                .map(CellText::read)
                .map(text -> AS_FLOAT.matcher(text).replaceFirst("$1"))
                .map(text -> Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' '))
                .collect(Collectors.joining(JOINER));
    }

    /**
     * A normal form that is equal for {@code 1001}, {@code 1001.0} and {@code 01001}, and for {@code Ohio} and
     * {@code OHIO}.
     */
    public static String key(String id) {
        String plain =
                SPACES.matcher(Normalizer.normalize(id, Normalizer.Form.NFC)).replaceAll(" ");
        return WHOLE_NUMBER.matcher(plain).replaceAll("$1").toLowerCase(Locale.ROOT);
    }

    /** The first two texts that differ only in how they are written, for a message. */
    public static Optional<String> lookalikes(Collection<String> texts) {
        Map<String, String> byKey = new HashMap<>();
        for (String text : new LinkedHashSet<>(texts)) {
            String other = byKey.put(key(text), text);
            if (other != null) {
                return Optional.of(CellText.shown(other) + " and " + CellText.shown(text));
            }
        }
        return Optional.empty();
    }

    /** The known id that this is, or else the only one that it could stand for. */
    public Optional<String> find(String id) {
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        return ids.contains(id) ? Optional.of(id) : byKey.getOrDefault(key(id), Optional.empty());
    }

    /** How many of some texts stand for a known id. */
    public long countIn(Collection<String> texts) {
        return texts.stream().filter(text -> find(text).isPresent()).count();
    }

    public boolean isEmpty() {
        return ids.isEmpty();
    }

    /** These ids, plus each of the others that is not another spelling of one of them. */
    public Ids and(Collection<String> others) {
        Set<String> all = new HashSet<>(ids);
        others.stream().filter(id -> find(id).isEmpty()).forEach(all::add);
        return new Ids(all);
    }
}
