package io.sortie;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program outside Sortie can compile against, a line for each fact that it could rely on. */
final class Signatures {
    private static final int TELLING =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

    private Signatures() {}

    /** Prints the signatures of a folder of classes, which must be on the class path. */
    public static void main(String[] args) {
        of(classesIn(Path.of(args[0]))).forEach(System.out::println);
    }

    static List<Class<?>> classesIn(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.map(file -> folder.relativize(file).toString())
                    .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
                    .<Class<?>>map(
                            name -> load(name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", ".")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static SortedSet<String> of(Collection<Class<?>> classes) {
        return classes.stream()
                .filter(Signatures::isOffered)
                .flatMap(type -> facts(type).map(fact -> shortened(type.getName() + ": " + fact)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    static boolean isOffered(Class<?> type) {
        return isVisible(type.getModifiers())
                && !isInternal(type)
                && !isInternal(type.getPackage())
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }

    /** Without the prefixes that nearly every name has. */
    static String shortened(String names) {
        return names.replace("io.sortie.", "").replaceAll("java\\.(lang|util)\\.(?=[A-Z])", "");
    }

    /** Inherited members are listed as a type's own, so that one may move up into a superclass. */
    private static Stream<String> facts(Class<?> type) {
        List<Class<?>> family = family(type).distinct().toList();
        Stream<String> parents = family.stream()
                .flatMap(one ->
                        Stream.concat(Stream.of(one.getGenericInterfaces()), Stream.of(one.getGenericSuperclass())))
                .filter(parent -> parent != null && parent != Object.class)
                .filter(parent -> !(parent instanceof Class<?> plain) || isOffered(plain))
                .map(parent -> "is " + parent.getTypeName());
        Stream<Member> inherited = family.stream()
                .filter(one -> one.getName().startsWith("io.sortie."))
                .flatMap(one -> Stream.concat(Stream.of(one.getDeclaredFields()), Stream.of(one.getDeclaredMethods())));
        Stream<String> members = Stream.concat(Stream.of(type.getDeclaredConstructors()), inherited)
                .filter(member -> !member.isSynthetic() && !isInternal((AnnotatedElement) member))
                .filter(member -> isVisible(member.getModifiers()) && !overridesObject(member))
                // The nearest declaration comes first, and is the one that counts.
                .collect(Collectors.toMap(Signatures::identity, Signatures::describe, (nearest, other) -> nearest))
                .values()
                .stream();
        String kind = type.toGenericString().replace(" " + type.getName(), "") + (type.isSealed() ? " sealed" : "");
        return Stream.of(Stream.of("type " + kind), parents, members).flatMap(facts -> facts);
    }

    private static Stream<Class<?>> family(Class<?> type) {
        Stream<Class<?>> parents = Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return Stream.concat(
                Stream.of(type),
                parents.filter(Objects::nonNull)
                        .filter(parent -> parent.getName().startsWith("io.sortie."))
                        .flatMap(Signatures::family));
    }

    private static String identity(Member member) {
        return member.getName() + (member instanceof Executable call ? List.of(call.getParameterTypes()) : "");
    }

    private static String describe(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & TELLING);
        if (member instanceof Field field) {
            return field.getName() + " " + modifiers + " "
                    + field.getGenericType().getTypeName();
        }
        Executable call = (Executable) member;
        String arguments = "(" + names(call.getGenericParameterTypes()) + (call.isVarArgs() ? "...)" : ")");
        String thrown = call.getExceptionTypes().length == 0 ? "" : " throws " + names(call.getExceptionTypes());
        return call instanceof Method method
                ? method.getName() + arguments + " " + modifiers + " "
                        + method.getGenericReturnType().getTypeName() + thrown
                : "new" + arguments + " " + modifiers + thrown;
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    /** Every object has these, whoever declares them. */
    private static boolean overridesObject(Member member) {
        return List.of("toString[]", "hashCode[]", "equals[class java.lang.Object]")
                .contains(identity(member));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    /** By name, so that this also lists a release that has no such annotation. */
    private static boolean isInternal(AnnotatedElement element) {
        return Stream.of(element.getAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getName().equals("io.sortie.data.Internal"));
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Signatures.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
