package org.propwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.propwatch.deploy.harness.Needs;
import org.yaml.snakeyaml.Yaml;

/** What a version offers to programs, a line for each thing. Run it on a release's jar to make that release's list. */
final class Promises {
    private Promises() {}

    public static void main(String[] jar) throws IOException {
        try (JarFile release = new JarFile(jar[0])) {
            Stream.of(
                            ofClasses(new ClassFileImporter()
                                    .withImportOption(place -> place.contains("org/propwatch"))
                                    .importJar(release)),
                            ofCommands(
                                    List.of(),
                                    words -> Needs.run(
                                            "java",
                                            Stream.concat(Stream.of("-jar", jar[0]), words.stream())
                                                    .toArray())),
                            ofRoutes(new String(
                                    release.getInputStream(release.getEntry("web/openapi.yaml"))
                                            .readAllBytes(),
                                    UTF_8)))
                    .flatMap(lines -> lines)
                    .distinct()
                    .sorted()
                    .forEach(System.out::println);
        }
    }

    static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(Promises::isPublic).orElse(true);
    }

    static Stream<String> ofClasses(JavaClasses classes) {
        return classes.stream()
                .filter(Promises::isPublic)
                .flatMap(type -> Stream.of(
                                Stream.of(type.isInterface() ? "is an interface" : "is a class"),
                                type.getAllClassesSelfIsAssignableTo().stream()
                                        .filter(parent -> !parent.equals(type)
                                                && !parent.getName().startsWith("java.lang.")
                                                && isPublic(parent))
                                        .map(parent -> "is a " + name(parent)),
                                Stream.of(type.getConstructors(), type.getAllMethods(), type.getAllFields())
                                        .<JavaMember>flatMap(Set::stream)
                                        .filter(Promises::isOffered)
                                        .map(Promises::signature),
                                toImplement(type))
                        .flatMap(lines -> lines)
                        .map(line -> name(type) + " " + line));
    }

    private static boolean isOffered(JavaMember member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                && !member.getModifiers().contains(JavaModifier.SYNTHETIC)
                && member.getOwner().getName().startsWith("org.propwatch")
                && !Set.of("equals", "hashCode", "toString").contains(member.getName());
    }

    /** A program may implement an open interface, so another abstract method would break it. */
    private static Stream<String> toImplement(JavaClass type) {
        return !type.isInterface() || type.reflect().isSealed()
                ? Stream.empty()
                : Stream.of("asks for "
                        + type.getMethods().stream()
                                .filter(method -> method.getModifiers().contains(JavaModifier.ABSTRACT))
                                .map(Promises::signature)
                                .sorted()
                                .collect(joining("; ")));
    }

    private static String signature(JavaMember member) {
        String name = (member.getModifiers().contains(JavaModifier.STATIC) ? "static " : "") + member.getName();
        return member instanceof JavaCodeUnit code
                ? name
                        + code.getRawParameterTypes().stream()
                                .map(Promises::name)
                                .collect(joining(", ", "(", "): "))
                        + name(code.getRawReturnType())
                : name + ": " + name(((JavaField) member).getRawType());
    }

    private static String name(JavaClass type) {
        return type.getName().replaceFirst("^(org\\.propwatch|java\\.(lang|util))\\.", "");
    }

    /** @param run gives what the command line prints for some words */
    static Stream<String> ofCommands(List<String> command, Function<List<String>, String> run) {
        String help =
                run.apply(Stream.concat(command.stream(), Stream.of("--help")).toList());
        String[] parts = help.split("\nCommands:", 2);
        return Stream.concat(
                Pattern.compile("(?m)^ +(?:-\\w, )?(--[a-z-]+)")
                        .matcher(parts[0])
                        .results()
                        .map(flag -> "propwatch " + String.join(" ", command) + " " + flag.group(1)),
                Pattern.compile("(?m)^  ([a-z]+(?:, [a-z]+)*)")
                        .matcher(parts.length > 1 ? parts[1] : "")
                        .results()
                        .flatMap(names -> Stream.of(names.group(1).split(", ", -1)))
                        .flatMap(name -> ofCommands(
                                Stream.concat(command.stream(), Stream.of(name)).toList(), run)));
    }

    /** The routes, their parameters, and the JSON fields. {@code OpenApiTest} holds the file to the server's routes. */
    @SuppressWarnings("unchecked")
    static Stream<String> ofRoutes(String openApi) {
        Map<String, Map<String, Map<String, Map<String, Object>>>> file = new Yaml().load(openApi);
        List<String> lines = new ArrayList<>();
        file.get("paths")
                .forEach((path, operations) -> operations.forEach((method, operation) -> {
                    String route = method.toUpperCase(Locale.ROOT) + " " + path;
                    lines.add(route + " for " + operation.get("x-role"));
                    ((List<Map<String, Object>>) operation.getOrDefault("parameters", List.of()))
                            .forEach(parameter -> lines.add(route + " takes "
                                    + parameter
                                            .getOrDefault("name", parameter.get("$ref"))
                                            .toString()
                                            .replaceFirst(".*/", "")));
                }));
        file.get("components")
                .get("schemas")
                .forEach((name, schema) -> ((Map<String, Object>) schema.getOrDefault("properties", Map.of()))
                        .keySet()
                        .forEach(field -> lines.add("JSON " + name + "." + field)));
        return lines.stream();
    }
}
