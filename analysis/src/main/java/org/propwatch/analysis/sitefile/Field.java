package org.propwatch.analysis.sitefile;

import java.io.StringReader;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.units.UsKey;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.TextInput;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A value in a YAML file that knows its line. Scalars stay text until asked for, so {@code 01} and {@code no} are ids. */
public final class Field {
    static final int MAX_ALIASES = 5000;
    private static final int MAX_CHARACTERS = 4 << 20;
    private static final int MAX_MERGES = 1000;
    private static final int MAX_NESTING = 40;

    private final @Nullable Node node;
    private final String name;
    private final int line;
    private @Nullable Map<String, Field> entries;

    /** The map that it is written in, which may be one that is merged into another. */
    private @Nullable Node owner;

    /** Null unless it, or what it is part of, is under a key in US units. */
    private @Nullable UsKey twin;

    private Field(@Nullable Node node, String name, int line) {
        this.node = node instanceof ScalarNode scalar
                        && scalar.isPlain()
                        && (scalar.getValue().isEmpty() || scalar.getValue().equals("~"))
                ? null
                : node;
        this.name = name;
        this.line = line;
    }

    /** @param name what to call the whole document in messages */
    public static Field parse(String yaml, String name) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setCodePointLimit(MAX_CHARACTERS);
        options.setNestingDepthLimit(MAX_NESTING);
        try {
            // Word processors and web pages put in non-breaking spaces, which YAML would not take as indentation.
            return new Field(new Yaml(options).compose(new StringReader(yaml.replace('\u00a0', ' '))), name, 1);
        } catch (MarkedYAMLException e) {
            String problem = String.valueOf(e.getProblem());
            int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
            String opened = e.getContextMark() != null && e.getContextMark().getLine() + 1 != line
                    ? " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")"
                    : "";
            throw new BadInputException("line " + line + ": not valid YAML: " + problem + opened + ". "
                    + (problem.contains("TAB")
                            ? "Indent with spaces, not tabs"
                            : "Check the indentation, brackets and quotes"));
        } catch (YAMLException e) {
            throw new BadInputException("line 1: not valid YAML: " + e.getMessage());
        }
    }

    /** Reads JSON that is on one line, whose mistakes need no line number. */
    public static <T> T readJson(String json, String name, Function<Field, T> reader) {
        try {
            // JSON may hold these characters as they are; YAML takes them for line breaks or refuses them.
            return reader.apply(parse(
                    Pattern.compile("[\\x7f-\\xa0\\u2028\\u2029\\ufeff-\\uffff]")
                            .matcher(json)
                            .replaceAll(match -> String.format(
                                    "\\\\u%04x", (int) match.group().charAt(0))),
                    name));
        } catch (BadInputException e) {
            throw new BadInputException(String.valueOf(e.getMessage()).replaceFirst("^line 1: ", ""));
        }
    }

    public boolean isPresent() {
        return node != null;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    String name() {
        return name;
    }

    public BadInputException mistake(String cause) {
        return new BadInputException("line " + line + ": " + cause);
    }

    /** Runs a look-up or conversion of this value, adding the line to any complaint. */
    public <T> T as(Function<String, T> conversion) {
        String text = text();
        try {
            return conversion.apply(text);
        } catch (BadInputException e) {
            throw mistake(name + ": " + e.getMessage());
        }
    }

    /** The conversion of this value, or null if it is absent. */
    public <T> @Nullable T optional(Function<Field, T> conversion) {
        return isPresent() ? conversion.apply(this) : null;
    }

    /** Checks that this is a map with no keys but these. */
    public Field keys(String... known) {
        List<String> allowed = List.of(known);
        Map<String, Field> seen = new HashMap<>();
        entries().forEach((key, value) -> {
            String meant = allowed.stream()
                    .filter(each -> UsKey.means(key, each))
                    .findFirst()
                    .orElse(null);
            if (meant == null) {
                throw value.mistake("unknown key " + BadInputException.quote(key) + " in " + name + ". "
                        + (key.matches("\\d++")
                                ? "Inside { } a comma ends a value, so write numbers with a decimal point and no separator"
                                : suggest(key, allowed)));
            }
            Field first = seen.putIfAbsent(meant, value);
            if (first != null && Objects.equals(first.owner, value.owner)) {
                throw value.mistake(BadInputException.quote(key) + " is given twice in " + name
                        + (first.name.equalsIgnoreCase(key) ? "" : ", once as " + first.name) + ". Keep one");
            }
        });
        return this;
    }

    /** A twin is offered only if it is nearer than any key in SI. */
    private static String suggest(String key, List<String> allowed) {
        List<String> withTwins = Stream.concat(
                        allowed.stream(),
                        allowed.stream()
                                .flatMap(each -> UsKey.of(each).stream())
                                .map(UsKey::name))
                .toList();
        return Names.suggest(key, Names.nearest(key, withTwins).isPresent() ? withTwins : allowed);
    }

    /** The value of a key or of its US twin, in any letter case. It may be absent. Its numbers come out in SI. */
    public Field get(String key) {
        for (Field value : entries().values()) {
            if (value.name.equalsIgnoreCase(key)) {
                return value;
            }
            for (UsKey us : UsKey.of(key)) {
                if (value.name.equalsIgnoreCase(us.name())) {
                    return new Field(value.node, value.name, value.line).in(us);
                }
            }
        }
        return new Field(null, key, line);
    }

    boolean isInUsUnits() {
        return twin != null;
    }

    private Field in(@Nullable UsKey unit) {
        twin = unit;
        return this;
    }

    /** The keys and values of a map, with merge keys expanded; none if absent. */
    public Map<String, Field> entries() {
        if (entries == null) {
            entries = new LinkedHashMap<>();
            if (node != null) {
                collect(node, entries, Collections.newSetFromMap(new IdentityHashMap<>()));
            }
        }
        return entries;
    }

    private void collect(Node from, Map<String, Field> into, Set<Node> merged) {
        if (!(from instanceof MappingNode map)) {
            throw mistake(name + " should hold keys and values, such as {key: value}");
        }
        if (merged.size() > MAX_MERGES) {
            throw mistake(name + " merges more than " + MAX_MERGES + " other maps");
        }
        if (!merged.add(from)) {
            return;
        }
        List<Node> merges = new ArrayList<>();
        Set<String> own = new HashSet<>();
        for (NodeTuple entry : map.getValue()) {
            int at = entry.getKeyNode().getStartMark().getLine() + 1;
            String key = new Field(entry.getKeyNode(), "a key", at).text();
            Field value = new Field(entry.getValueNode(), key, at).in(twin);
            value.owner = from;
            if (Tag.MERGE.equals(entry.getKeyNode().getTag())) {
                merges.addAll(
                        value.node instanceof SequenceNode list ? list.getValue() : List.of(entry.getValueNode()));
            } else if (!own.add(key)) {
                throw value.mistake(BadInputException.quote(key) + " is given twice in " + name
                        + ". Keep one, or rename the other");
            } else {
                into.putIfAbsent(key, value);
            }
        }
        merges.forEach(merge -> collect(merge, into, merged));
    }

    /** The items of a list. A lone value is a list of one; an absent one is empty. */
    public List<Field> items() {
        if (node instanceof SequenceNode list) {
            checkNoDecimalComma(list.getValue());
            return list.getValue().stream()
                    .map(item -> new Field(item, name, item.getStartMark().getLine() + 1).in(twin))
                    .toList();
        }
        return node == null ? List.of() : List.of(this);
    }

    /** In {@code [0, 7,5, 15]} YAML sees four numbers. The one comma with no space after it gives the slip away. */
    private void checkNoDecimalComma(List<Node> items) {
        String split = null;
        boolean spaced = false;
        for (int i = 1; i < items.size(); i++) {
            if (items.get(i - 1) instanceof ScalarNode left && items.get(i) instanceof ScalarNode right) {
                String pair = left.getValue() + "," + right.getValue();
                if (right.getStartMark().getIndex() != left.getEndMark().getIndex() + 1) {
                    spaced = true;
                } else if (split == null && pair.matches("[-+]?\\d++,\\d++(?:[eE][-+]?\\d++)?")) {
                    split = pair;
                }
            }
        }
        if (split != null && spaced) {
            throw mistake(name + " has " + split
                    + ", which could be one number or two. Write a decimal point, or put a space after the comma");
        }
    }

    public String text() {
        if (node == null) {
            throw mistake(name + " is missing. Add it, as in \"" + name + ": ...\"");
        }
        if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
            throw mistake(name + " should be a single value");
        }
        return TextInput.trim(scalar.getValue());
    }

    /** A number in a range, both in SI. */
    public double number(double least, double most) {
        double value = as(Numbers::parseEither);
        if (!Double.isFinite(value)) {
            throw mistake(name + " is " + BadInputException.quote(text())
                    + ", which is not a number. Write the number alone, with no unit");
        }
        double si = twin == null ? value : twin.toSi(value);
        NumberRange range = new NumberRange(least, most);
        if (!range.holds(si)) {
            throw mistake(name + " is " + text() + ", outside " + range.advice(name, value, twin));
        }
        return si;
    }

    public double number(double least, double most, double ifAbsent) {
        return isPresent() ? number(least, most) : ifAbsent;
    }

    public @Nullable Double optionalNumber(double least, double most) {
        return isPresent() ? Double.valueOf(number(least, most)) : null;
    }

    public int whole(int least, int most) {
        double value = number(least, most);
        if (value != Math.rint(value)) {
            throw mistake(name + " is " + text() + ", but should be a whole number");
        }
        return (int) value;
    }

    /** False if absent. */
    public boolean flag() {
        return isPresent()
                && switch (text().toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on" -> true;
                    case "false", "no", "off" -> false;
                    default -> throw mistake(name + " should be true or false, not " + BadInputException.quote(text()));
                };
    }

    public <T extends Enum<T>> T choice(Class<T> type) {
        return as(text ->
                Names.pick("choice", text.toLowerCase(Locale.ROOT), List.of(type.getEnumConstants()), Names::of));
    }

    public <T extends Enum<T>> T choice(T ifAbsent) {
        return isPresent() ? choice(ifAbsent.getDeclaringClass()) : ifAbsent;
    }

    /** The thing that this value names. */
    <T> T reference(String what, Map<String, T> known) {
        return as(
                id -> Names.pick(what, id, known.entrySet(), Map.Entry::getKey).getValue());
    }

    Instant time(ZoneId zone) {
        Instant time = as(text -> Stamp.instant(text, zone));
        if (time.isBefore(Instant.EPOCH) || time.isAfter(Instant.parse("2200-01-01T00:00:00Z"))) {
            throw mistake(name + " is " + text() + ". Check the year");
        }
        return time;
    }

    /** Reads each value of a map, keeping the keys as ids. */
    <T> Map<String, T> each(BiFunction<String, Field, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        entries().forEach((id, value) -> values.put(id, reader.apply(id, value)));
        return Collections.unmodifiableMap(values);
    }
}
