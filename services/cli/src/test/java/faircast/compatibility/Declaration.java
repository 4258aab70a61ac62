package faircast.compatibility;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One line of a listing: a type, a supertype or a member, such as {@code read(int): String [static, throws Exception]}.
 *
 * @param traits modifiers and checked exceptions
 */
record Declaration(String signature, List<String> traits) {
    /**
     * The only traits that may be dropped. Without {@code throws} a caller's catch block may not compile, and without
     * {@code protected} an override may not.
     */
    private static final Set<String> RESTRICTIONS = Set.of("abstract", "final", "sealed");

    private static final int LISTED_MODIFIERS =
            Modifier.PROTECTED | Modifier.ABSTRACT | Modifier.STATIC | Modifier.FINAL;

    Declaration {
        signature = shortened(signature);
        traits = traits.stream().map(Declaration::shortened).sorted().toList();
    }

    static Declaration ofType(Class<?> type) {
        String name = type.getName() + typeParameters(type.getTypeParameters());
        if (type.isEnum()) {
            // An enum's modifiers say only whether its constants have bodies.
            return new Declaration(name + ": enum", List.of());
        }
        List<String> traits = modifiers(type.getModifiers());
        if (type.isSealed()) {
            traits.add("sealed");
        }
        return new Declaration(name + (type.isInterface() ? ": interface" : ": class"), traits);
    }

    static Declaration ofSupertype(Type supertype) {
        return new Declaration("extends " + supertype.getTypeName(), List.of());
    }

    static Declaration ofMember(Member member) {
        List<String> traits = modifiers(member.getModifiers());
        if (member instanceof Field field) {
            return field.isEnumConstant()
                    ? new Declaration(field.getName(), List.of("enum constant"))
                    : new Declaration(
                            field.getName() + ": " + field.getGenericType().getTypeName(), traits);
        }
        Executable callable = (Executable) member;
        for (Class<?> thrown : callable.getExceptionTypes()) {
            if (!RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown)) {
                traits.add("throws " + thrown.getName());
            }
        }
        String parameters = typeParameters(callable.getTypeParameters()) + parameters(callable);
        return callable instanceof Method method
                ? new Declaration(
                        method.getName() + parameters + ": "
                                + method.getGenericReturnType().getTypeName(),
                        traits)
                : new Declaration("new" + parameters, traits);
    }

    static Declaration parse(String line) {
        String[] parts = line.strip().split(" \\[");
        return new Declaration(parts[0], parts.length == 1 ? List.of() : List.of(parts[1].split(", |]")));
    }

    /** Whether what was written against the released declaration of this signature works with this one. */
    boolean canReplace(Declaration released) {
        return released.traits.containsAll(traits)
                && released.traits.stream().allMatch(trait -> traits.contains(trait) || RESTRICTIONS.contains(trait));
    }

    boolean isAbstract() {
        return traits.contains("abstract");
    }

    @Override
    public String toString() {
        return traits.isEmpty() ? signature : signature + " " + traits;
    }

    private static List<String> modifiers(int modifiers) {
        String words = Modifier.toString(modifiers & LISTED_MODIFIERS);
        return new ArrayList<>(words.isEmpty() ? List.of() : List.of(words.split(" ")));
    }

    private static String parameters(Executable callable) {
        String types = names(callable.getGenericParameterTypes(), ", ");
        return "(" + (callable.isVarArgs() ? types.replaceFirst("\\[]$", "...") : types) + ")";
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        if (variables.length == 0) {
            return "";
        }
        return Stream.of(variables)
                .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types, String separator) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(separator));
    }

    private static String shortened(String text) {
        return text.replaceAll("\\bjava\\.lang\\.(?=[A-Z])", "");
    }
}
