package faircast.core.settings;

import faircast.core.InputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A panel's settings as the user wrote them: dotted keys, each with one or more pieces of text.
 *
 * <p>This is the form in which they travel and are stored, so that a new key needs no new format. Each part of the
 * system reads its own keys into a typed record, and lists them so that {@link #requireKnown} can refuse the rest.
 */
public record Settings(SortedMap<String, List<String>> entries) {
    public static final Settings EMPTY = new Settings(new TreeMap<>());

    public Settings {
        SortedMap<String, List<String>> copy = new TreeMap<>();
        entries.forEach((key, values) -> copy.put(key, List.copyOf(values)));
        entries = Collections.unmodifiableSortedMap(copy);
    }

    public static Settings of(Map<String, List<String>> entries) {
        return new Settings(new TreeMap<>(entries));
    }

    /** Settings from assignments in the form that {@link #assign} takes. */
    public static Settings of(String... assignments) {
        return EMPTY.assignAll(assignments);
    }

    /** Applies assignments in order, each as {@link #assign} does. */
    public Settings assignAll(String... assignments) {
        Settings settings = this;
        for (String assignment : assignments) {
            settings = settings.assign(assignment);
        }
        return settings;
    }

    /** Applies {@code key.path=value} or {@code key.path=[a, b]}. An empty value removes the key and all below it. */
    public Settings assign(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new InputException("\"" + assignment + "\" is not a setting; write it as key.path=value");
        }
        String key = assignment.substring(0, equals).strip();
        String value = assignment.substring(equals + 1).strip();
        if (value.isEmpty()) {
            return without(key);
        }
        boolean isList = value.startsWith("[") && value.endsWith("]");
        return isList ? with(key, split(value.substring(1, value.length() - 1))) : with(key, value);
    }

    private static List<String> split(String commaSeparated) {
        return Arrays.stream(commaSeparated.split(",", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    public Settings with(String key, String value) {
        return with(key, List.of(value));
    }

    public Settings with(String key, List<String> values) {
        SortedMap<String, List<String>> changed = new TreeMap<>(entries);
        changed.put(key, values);
        return new Settings(changed);
    }

    /** Sets the key unless the user has. */
    public Settings withDefault(String key, String value) {
        return has(key) ? this : with(key, value);
    }

    /** Takes from other settings those of the keys that these lack. */
    public Settings withDefaults(Settings other, Collection<String> keys) {
        SortedMap<String, List<String>> changed = new TreeMap<>(entries);
        keys.stream().filter(other::has).forEach(key -> changed.putIfAbsent(key, other.texts(key)));
        return new Settings(changed);
    }

    /** Removes the key and every key below it. */
    public Settings without(String key) {
        SortedMap<String, List<String>> changed = new TreeMap<>(entries);
        changed.keySet().removeIf(other -> other.equals(key) || other.startsWith(key + "."));
        return new Settings(changed);
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The names directly below a key: {@code jam} for {@code alerts.thresholds.jam.below}. */
    public List<String> namesUnder(String key) {
        String prefix = key + ".";
        return entries.keySet().stream()
                .filter(other -> other.startsWith(prefix))
                .map(other -> other.substring(prefix.length()).split("\\.", -1)[0])
                .distinct()
                .toList();
    }

    public List<String> texts(String key) {
        return entries.getOrDefault(key, List.of());
    }

    public Optional<String> text(String key) {
        List<String> values = texts(key);
        if (values.size() > 1) {
            throw invalid(key, "takes one value, not a list");
        }
        return values.stream().findFirst();
    }

    /** The items of a list that may also be written as one text, with commas between them. */
    public List<String> items(String key) {
        return texts(key).stream().flatMap(text -> split(text).stream()).toList();
    }

    public List<Double> numbers(String key) {
        return items(key).stream().map(text -> finite(key, text)).toList();
    }

    public Optional<Double> number(String key) {
        return text(key).map(text -> finite(key, text));
    }

    /** A number from {@code min} to {@code max}, both included. */
    public Optional<Double> number(String key, double min, double max) {
        Optional<Double> value = number(key);
        if (value.isPresent() && (value.get() < min || value.get() > max)) {
            throw invalid(key, "must be from " + min + " to " + max);
        }
        return value;
    }

    /** A whole number from {@code min} to {@code max}, both included. */
    public Optional<Integer> integer(String key, int min, int max) {
        Optional<Double> value = number(key);
        if (value.isPresent() && (value.get() % 1 != 0 || value.get() < min || value.get() > max)) {
            throw invalid(key, "must be a whole number from " + min + " to " + max);
        }
        return value.map(Double::intValue);
    }

    public Optional<Boolean> flag(String key) {
        return text(key).map(text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw invalid(key, "must be true or false");
        });
    }

    /** One of an enum's constants, written as {@link #word} writes it. */
    public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(Settings::word).toList();
        return text(key).map(text -> {
            int index = words.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw invalid(key, "must be one of " + String.join(", ", words));
            }
            return constants.get(index);
        });
    }

    /** A constant as users write it: {@code ERROR_PARITY} is {@code error-parity}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A value read by a parser whose {@link IllegalArgumentException} says what it expects ("must be ..."). */
    public <T> Optional<T> parsed(String key, Function<String, T> parser) {
        try {
            return text(key).map(parser);
        } catch (IllegalArgumentException e) {
            throw invalid(key, String.valueOf(e.getMessage()));
        }
    }

    /** The error for a key whose value cannot be used. The rule continues the sentence "It ...". */
    public InputException invalid(String key, String rule) {
        return new InputException("the setting " + key + " is \"" + String.join(", ", texts(key)) + "\"; it " + rule);
    }

    /**
     * Refuses a key that matches none of the known ones, in which {@code *} stands for a name of the user's, and
     * {@code **} for one that may have dots.
     */
    public void requireKnown(Collection<String> known) {
        for (String key : entries.keySet()) {
            if (known.stream().noneMatch(pattern -> matches(pattern, key))) {
                throw new InputException("unknown setting \"" + key + "\"" + hint(key, known));
            }
        }
    }

    private static String hint(String key, Collection<String> known) {
        List<String> below =
                known.stream().filter(other -> other.startsWith(key + ".")).toList();
        if (!below.isEmpty()) {
            return "; it is a section, with the keys " + String.join(", ", below);
        }
        return Spelling.nearest(key, known)
                .map(nearest -> "; did you mean \"" + nearest + "\"?")
                .orElse("");
    }

    private static boolean matches(String pattern, String key) {
        return key.matches(pattern.replace(".", "\\.").replace("**", ".+").replace("*", "[^.]+"));
    }

    private double finite(String key, String text) {
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            throw invalid(key, "must be a number");
        }
        return Double.parseDouble(text);
    }
}
