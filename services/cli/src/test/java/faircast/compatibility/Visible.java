package faircast.compatibility;

import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.stream.Stream;

/** What code in another package can see of a class: the public and the protected. */
final class Visible {
    private Visible() {}

    static boolean isVisible(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
    }

    /** Constructors, fields and methods, inherited ones included. An override comes before what it overrides. */
    static Stream<Member> members(Class<?> type) {
        Stream<Member[]> ofClasses = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(owner -> Stream.of(owner.getDeclaredFields(), owner.getDeclaredMethods()));
        Stream<Member[]> others = Stream.of(type.getDeclaredConstructors(), type.getFields(), type.getMethods());
        return Stream.concat(ofClasses, others)
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    /** Direct and indirect, with their type arguments. */
    static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        Stream<Class<?>> raw = Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(direct, raw.flatMap(Visible::supertypes));
    }

    /** Whether a class is Faircast's, and not the JDK's or a library's. */
    static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("faircast.");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
