package org.sojourn.cli.release;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a public type offers its users and requires of its subtypes, one fact to a line. */
final class Signatures {
  private static final String EXTENSIBLE = "extensible";
  private static final String REQUIRES = "requires ";
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  private Signatures() {}

  static boolean isApi(Class<?> type) {
    return !(type.getPackageName() + ".").contains(".internal.")
        && (type.getModifiers() & VISIBLE) != 0
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  /** Returns the ways in which code written against the released facts could now fail. */
  static List<String> breaches(Collection<String> released, Collection<String> present) {
    List<String> breaches = new ArrayList<>();
    released.stream()
        .filter(fact -> !fact.startsWith(REQUIRES) && !present.contains(fact))
        .forEach(fact -> breaches.add("gone: " + fact));
    if (released.contains(EXTENSIBLE)) {
      present.stream()
          .filter(fact -> fact.startsWith(REQUIRES) && !released.contains(fact))
          .forEach(fact -> breaches.add("newly " + fact));
    }
    return breaches;
  }

  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> facts = new TreeSet<>();
    if (!isApi(type)) {
      return facts;
    }
    facts.add(("is " + kind(type) + " " + variables(type.getTypeParameters())).strip());
    addSupertypes(type, facts);
    if (type.isSealed()) {
      Arrays.stream(type.getPermittedSubclasses())
          .filter(Signatures::isApi)
          .forEach(subtype -> facts.add("permits " + subtype.getName()));
    }
    if (type.isRecord()) {
      RecordComponent[] components = type.getRecordComponents();
      for (int i = 0; i < components.length; i++) {
        facts.add(
            "component %s %s %s"
                .formatted(i, name(components[i].getGenericType()), components[i].getName()));
      }
    }
    List<Constructor<?>> constructors =
        Arrays.stream(type.getDeclaredConstructors())
            .filter(constructor -> (constructor.getModifiers() & VISIBLE) != 0)
            .toList();
    constructors.forEach(constructor -> facts.add(signature(constructor, "new")));
    boolean extensible =
        !type.isSealed()
            && !Modifier.isFinal(type.getModifiers())
            && (type.isInterface() || !constructors.isEmpty());
    if (extensible) {
      facts.add(EXTENSIBLE);
    }
    addMethods(type, extensible, facts);
    Stream.concat(Arrays.stream(type.getFields()), Arrays.stream(type.getDeclaredFields()))
        .filter(field -> (field.getModifiers() & VISIBLE) != 0)
        .forEach(field -> facts.add(field(field)));
    return facts;
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return "interface";
    }
    if (type.isEnum() || type.isRecord()) {
      return type.isEnum() ? "enum" : "record";
    }
    return Modifier.toString(type.getModifiers() & (VISIBLE | Modifier.STATIC | Modifier.ABSTRACT))
        + " class";
  }

  private static void addSupertypes(Class<?> type, SortedSet<String> facts) {
    if (type.getPackageName().startsWith("java.")) {
      return;
    }
    Arrays.stream(type.getGenericInterfaces()).forEach(each -> facts.add("extends " + name(each)));
    Arrays.stream(type.getInterfaces()).forEach(each -> addSupertypes(each, facts));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      facts.add("extends " + name(type.getGenericSuperclass()));
      addSupertypes(type.getSuperclass(), facts);
    }
  }

  /** Inherited methods count, so one may move to a supertype. Those of Object cannot be lost. */
  private static void addMethods(Class<?> type, boolean extensible, SortedSet<String> facts) {
    for (Method method :
        Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
            .filter(each -> (each.getModifiers() & VISIBLE) != 0 && !each.isSynthetic())
            .filter(each -> !isOfObject(each))
            .toList()) {
      String signature =
          signature(method, name(method.getGenericReturnType()) + " " + method.getName());
      if (!method.getDeclaringClass().getPackageName().startsWith("java.")) {
        facts.add(signature);
        if (extensible
            && !type.isInterface()
            && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
          facts.add("overridable " + signature);
        }
      }
      if (extensible && Modifier.isAbstract(method.getModifiers())) {
        facts.add(REQUIRES + signature);
      }
    }
  }

  private static boolean isOfObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            each ->
                each.getName().equals(method.getName())
                    && Arrays.equals(each.getParameterTypes(), method.getParameterTypes()));
  }

  private static String signature(Executable member, String head) {
    String parameters = names(member.getGenericParameterTypes(), ", ");
    String thrown = names(member.getGenericExceptionTypes(), ", ");
    return Modifier.toString(member.getModifiers() & (VISIBLE | Modifier.STATIC))
        + (" " + variables(member.getTypeParameters())).stripTrailing()
        + " "
        + head
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  /** A constant's value is a part of its signature, because javac copies it into its users. */
  private static String field(Field field) {
    int modifiers = field.getModifiers() & (VISIBLE | Modifier.STATIC | Modifier.FINAL);
    String text =
        Modifier.toString(modifiers) + " " + name(field.getGenericType()) + " " + field.getName();
    boolean constant =
        modifiers == (Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL)
            && (field.getType().isPrimitive() || field.getType() == String.class);
    try {
      return constant ? text + " = " + field.get(null) : text;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(each -> each.getName() + " extends " + names(each.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Signatures::name).collect(joining(separator));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
  }
}
