package faircast.compatibility;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds Faircast's internal types in the signatures of its public ones. */
final class ExposedTypes {
    private static final Pattern OUR_TYPE = Pattern.compile("\\bfaircast(\\.[\\w$]+)+");

    private ExposedTypes() {}

    /** A line for each class of the API and each type outside the API that it exposes. */
    static List<String> outside(Collection<Class<?>> api) {
        Set<String> names = api.stream().map(Class::getName).collect(Collectors.toSet());
        return api.stream()
                .flatMap(type -> signatures(type)
                        .flatMap(signature -> OUR_TYPE.matcher(signature).results())
                        .map(MatchResult::group)
                        .filter(name -> !names.contains(name))
                        .map(name -> type.getName() + " exposes " + name))
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<Type> bounds =
                Stream.of(type.getTypeParameters()).map(TypeVariable::getBounds).flatMap(Stream::of);
        Stream<String> ofType = Stream.of(bounds, Visible.supertypes(type), Stream.<Type>of(type.getClasses()))
                .flatMap(types -> types)
                .map(Type::getTypeName);
        return Stream.concat(ofType, Visible.members(type).map(ExposedTypes::signature));
    }

    /** The listing's form, and the unchecked exceptions that it leaves out. */
    private static String signature(Member member) {
        Class<?>[] thrown = member instanceof Executable callable ? callable.getExceptionTypes() : new Class<?>[0];
        return Declaration.ofMember(member) + " " + List.of(thrown);
    }
}
