package faircast.compatibility;

import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A release's public signatures as sorted text: a line for each type, and under it one for each supertype and member.
 *
 * <p>Signatures are compared as text, which errs on the safe side: a type variable that is only renamed counts as a
 * change.
 */
record ApiListing(List<Entry> entries) {
    private static final String INDENT = "    ";
    private static final Set<String> OBJECT_METHODS =
            Set.of("equals(Object): boolean", "hashCode(): int", "toString(): String");

    /** A type, with its supertypes and members by signature. */
    record Entry(Declaration type, SortedMap<String, Declaration> members) {
        static Entry of(Class<?> type, Predicate<Member> isWanted) {
            Entry entry = new Entry(Declaration.ofType(type), new TreeMap<>());
            Visible.supertypes(type).map(Declaration::ofSupertype).forEach(entry::add);
            Visible.members(type).filter(isWanted).map(Declaration::ofMember).forEach(entry::add);
            entry.members.remove("extends Object");
            entry.members.keySet().removeAll(OBJECT_METHODS);
            return entry;
        }

        private void add(Declaration member) {
            members.putIfAbsent(member.signature(), member);
        }

        private Stream<String> lines() {
            return Stream.concat(
                    Stream.of(type.toString()), members.values().stream().map(member -> INDENT + member));
        }
    }

    static ApiListing of(Collection<Class<?>> classes) {
        return new ApiListing(classes.stream()
                .sorted(Comparator.comparing(Class::getName))
                .map(type -> Entry.of(type, member -> isListed(type, member)))
                .toList());
    }

    /** What a type inherits from a library is promised by its supertypes, so it is listed only if users implement it. */
    private static boolean isListed(Class<?> type, Member member) {
        return Visible.isOurs(member.getDeclaringClass())
                || (Modifier.isAbstract(type.getModifiers()) && Modifier.isAbstract(member.getModifiers()));
    }

    static ApiListing parse(List<String> lines) {
        List<Entry> entries = new ArrayList<>();
        for (String line : lines) {
            if (line.startsWith(INDENT)) {
                entries.get(entries.size() - 1).add(Declaration.parse(line));
            } else {
                entries.add(new Entry(Declaration.parse(line), new TreeMap<>()));
            }
        }
        return new ApiListing(entries);
    }

    List<String> lines() {
        return entries.stream().flatMap(Entry::lines).toList();
    }

    /** Each way in which these classes would fail a program that was written against the listing. */
    List<String> breaksIn(Collection<Class<?>> classes) {
        Map<String, Entry> current = classes.stream()
                .map(type -> Entry.of(type, member -> true))
                .collect(Collectors.toMap(entry -> entry.type.signature(), entry -> entry));
        List<String> breaks = new ArrayList<>();
        for (Entry released : entries) {
            Entry now = current.get(released.type.signature());
            if (now == null) {
                breaks.add(released.type + " is gone");
            } else if (!now.type.canReplace(released.type)) {
                breaks.add(released.type + " is now " + now.type);
            } else {
                memberBreaks(released, now).forEach(what -> breaks.add(released.type.signature() + ", " + what));
            }
        }
        return breaks;
    }

    private static List<String> memberBreaks(Entry released, Entry now) {
        List<String> breaks = new ArrayList<>();
        for (Declaration was : released.members.values()) {
            Declaration is = now.members.get(was.signature());
            if (is == null) {
                breaks.add(was + " is gone");
            } else if (!is.canReplace(was)) {
                breaks.add(was + " is now " + is);
            }
        }
        for (Declaration is : now.members.values()) {
            if (now.type.isAbstract() && is.isAbstract() && !released.members.containsKey(is.signature())) {
                breaks.add(is + " is new, and users' subtypes lack it");
            }
        }
        return breaks;
    }
}
