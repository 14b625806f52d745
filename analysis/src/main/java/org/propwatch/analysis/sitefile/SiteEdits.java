package org.propwatch.analysis.sitefile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.design.Backpropping;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.PlanKeys;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.units.Units;
import org.propwatch.analysis.units.UsKey;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** The edits that the dashboard makes to a site file, keeping its anchors and, where YAML's writer can, its comments. */
public final class SiteEdits {
    private final Site site;
    private final Yaml yaml;
    private final MappingNode root;
    private final List<Node> floors;

    private SiteEdits(String text, boolean comments) {
        site = SiteFile.parse(text, "the site file");
        LoaderOptions reading = new LoaderOptions().setProcessComments(comments);
        reading.setMaxAliasesForCollections(Field.MAX_ALIASES);
        DumperOptions writing = new DumperOptions();
        writing.setProcessComments(comments);
        writing.setWidth(160);
        writing.setIndicatorIndent(2);
        writing.setIndentWithIndicator(true);
        yaml = new Yaml(reading, writing);
        root = (MappingNode) yaml.compose(new StringReader(text.replace('\u00a0', ' ')));
        floors = list("floors");
    }

    /**
     * Puts an instrument on a prop, in place of any that is there.
     *
     * @param definition its keys as JSON, or null if the site file has it already
     * @param instrument null to take the prop's instrument off
     */
    public static String attach(
            String text, String floor, String position, @Nullable String instrument, @Nullable String definition) {
        return edit(text, edits -> edits.attach(floor, position, instrument, definition));
    }

    /**
     * Adds a floor like the top one, and a pour for it like the last. The level of backprops that the last pour frees
     * moves up under the old top floor, with its instruments and those of the level that was on top.
     */
    public static String addFloor(String text, String id) {
        return edit(text, edits -> edits.addFloor(id));
    }

    /**
     * Adds a mapping, in place of any with that id.
     *
     * @param definition its keys as JSON, or null to remove it
     */
    public static String map(String text, String id, @Nullable String definition) {
        return edit(text, edits -> edits.map(id, definition));
    }

    /** Puts a design under every part of a pour's floor, as a layout of its own. */
    public static String adopt(String text, String pour, Backpropping design) {
        return edit(text, edits -> edits.adopt(pour, design));
    }

    /** Sets the units that the site is shown in. */
    public static String units(String text, Units units) {
        return edit(text, edits -> put(edits.root, "units", scalar(Names.of(units))));
    }

    /**
     * Replaces a plan, and perhaps the props of a layout.
     *
     * @param plan its keys as JSON, and {@code props} each prop's point by its id
     */
    public static String redraw(String text, String planId, String plan, @Nullable String layoutId, String props) {
        return edit(text, edits -> {
            edits.define("plans", planId, copy(edits.measured(plan), DumperOptions.FlowStyle.BLOCK));
            if (layoutId != null) {
                edits.define("layouts", layoutId, edits.measured("{props: " + props + "}"));
            }
        });
    }

    private static String edit(String text, Consumer<SiteEdits> change) {
        String plain = new SiteEdits(text, false).write(change);
        SiteFile.parse(plain, "the changed site file");
        try {
            String commented = new SiteEdits(text, true).write(change);
            return new SiteEdits(commented, false)
                            .write(none -> {})
                            .equals(new SiteEdits(plain, false).write(none -> {}))
                    ? commented
                    : plain;
        } catch (YAMLException | BadInputException misplacedComment) {
            return plain;
        }
    }

    private String write(Consumer<SiteEdits> change) {
        change.accept(this);
        StringWriter text = new StringWriter();
        yaml.serialize(root, text);
        return text.toString();
    }

    private void attach(String floorId, String position, @Nullable String instrument, @Nullable String definition) {
        int index = site.floor(floorId).index();
        Node props = get(floors.get(index), "backprops");
        if (props == null) {
            throw new BadInputException(floorId + " has no backprops under it");
        }
        if (instrument != null && definition != null) {
            MappingNode all = copy(get(root, "instruments"), DumperOptions.FlowStyle.BLOCK);
            put(all, instrument, parse(definition));
            put(root, "instruments", all);
        }
        MappingNode fitted = copy(get(props, "instruments"), DumperOptions.FlowStyle.FLOW);
        fitted.getValue()
                .removeIf(entry -> text(entry.getKeyNode()).equals(position)
                        || text(entry.getValueNode()).equals(instrument));
        if (instrument != null) {
            put(fitted, position, scalar(instrument));
        }
        MappingNode changed = copy(props, DumperOptions.FlowStyle.BLOCK);
        put(changed, "instruments", fitted);
        setBackprops(index, changed);
    }

    private void define(String key, String id, Node value) {
        MappingNode all = copy(get(root, key), DumperOptions.FlowStyle.BLOCK);
        all.getValue().removeIf(entry -> text(entry.getKeyNode()).equals(id));
        all.getValue().add(new NodeTuple(scalar(id), value));
        put(root, key, all);
    }

    private void adopt(String pourId, Backpropping design) {
        Pour pour = site.pour(pourId);
        List<Floor> propped = design.floors(site, pour);
        Predicate<String> isFree = id -> site.pours().stream()
                        .noneMatch(each -> each.falsework() != null
                                && each.falsework().layout().id().equals(id))
                && site.floors().stream()
                        .noneMatch(floor -> floor.backprops() != null
                                && floor.backprops().layout().id().equals(id)
                                && !propped.contains(floor));
        Layout layout = design.layout(IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> "design-" + pour.floor().id() + (n == 1 ? "" : "-" + n))
                .filter(isFree)
                .findFirst()
                .orElseThrow());
        if (!propped.isEmpty()) {
            define(
                    "layouts",
                    layout.id(),
                    measured(layout.positions().stream()
                            .map(prop -> prop.id() + ": " + PlanKeys.point(requireNonNull(prop.at())))
                            .collect(joining(", ", "{props: {", "}}"))));
        }
        for (Floor floor : propped) {
            PropSet props = design.under(site, floor, layout);
            MappingNode keys =
                    (MappingNode) measured("{type: x, layout: x, preload_kn: " + Numbers.format(props.preloadKn())
                            + (props.preloadIsControlled() ? ", preload_controlled: true}" : "}"));
            put(keys, "type", scalar(props.type().id()));
            put(keys, "layout", scalar(layout.id()));
            MappingNode fitted = copy(null, DumperOptions.FlowStyle.FLOW);
            props.instruments().forEach((position, instrument) -> put(fitted, position, scalar(instrument.id())));
            if (!props.instruments().isEmpty()) {
                put(keys, "instruments", fitted);
            }
            setBackprops(floor.index(), keys);
        }
        // Each pour is written out whole, since one may merge another.
        List<Node> pours = list("pours");
        List<Node> whole = new ArrayList<>();
        for (Pour each : site.pours()) {
            boolean own = each.floor().index() == pour.floor().index();
            boolean stale =
                    own || propped.stream().anyMatch(floor -> each.predictedKn().containsKey(floor.id()));
            MappingNode keys = copy(
                    pours.get(whole.size()),
                    DumperOptions.FlowStyle.FLOW,
                    stale ? "predicted_kn" : "",
                    stale && each.method() == MethodName.SUPPLIED ? "method" : "");
            put(keys, "backprop_levels", parse(String.valueOf(own ? design.levels() : each.backpropLevels())));
            whole.add(keys);
        }
        put(root, "pours", new SequenceNode(Tag.SEQ, whole, DumperOptions.FlowStyle.BLOCK));
    }

    /** The gauges of the level that was on top go up to the same positions in the new one. A strain gauge stays with its own type of prop. */
    private MappingNode withGaugesFrom(PropSet above, PropSet freed, MappingNode keys) {
        MappingNode fitted = copy(get(keys, "instruments"), DumperOptions.FlowStyle.FLOW);
        above.instruments().forEach((position, instrument) -> {
            if (freed.layout().ids().contains(position)
                    && !freed.instruments().containsKey(position)
                    && !freed.instruments().containsValue(instrument)
                    && (!instrument.kind().givesStrain() || above.type().equals(freed.type()))) {
                put(fitted, position, scalar(instrument.id()));
            }
        });
        if (!fitted.getValue().isEmpty()) {
            put(keys, "instruments", fitted);
        }
        return keys;
    }

    private void map(String id, @Nullable String definition) {
        MappingNode all = copy(get(root, "mappings"), DumperOptions.FlowStyle.BLOCK);
        if (definition == null) {
            all.getValue().removeIf(entry -> text(entry.getKeyNode()).equals(id));
        } else {
            put(all, id, parse(definition));
        }
        put(root, "mappings", all);
    }

    private void addFloor(String id) {
        List<Node> pours = list("pours");
        Floor top = site.floors().get(site.floors().size() - 1);
        Pour last = site.pours().stream()
                .filter(pour -> pour.floor().index() == top.index())
                .reduce((first, second) -> second)
                .orElseThrow(() -> new BadInputException("the top floor, " + top.id() + ", has no pour to copy"));
        MappingNode floor = copy(
                floors.get(top.index()),
                DumperOptions.FlowStyle.FLOW,
                "backprops",
                "concrete_temperature",
                "stored_kpa",
                "agreed_limit_kpa",
                "agreed_from_mpa",
                "agreed_from_cylinder_mpa",
                "modulus_gpa");
        put(floor, "id", scalar(id));
        if (top.backprops() == null && last.backpropLevels() > 0) {
            int freed = top.index() - last.backpropLevels();
            setBackprops(
                    top.index(),
                    withGaugesFrom(
                            requireNonNull(site.below(top).backprops()),
                            requireNonNull(site.floors().get(freed).backprops()),
                            copy(get(floors.get(freed), "backprops"), DumperOptions.FlowStyle.BLOCK)));
        }
        floors.add(floor);
        List<Pour> parts = site.pours().stream()
                .filter(pour -> pour.floor().index() == top.index()
                        && (pour.area() != null || pour.id().equals(last.id())))
                .toList();
        for (Pour part : parts) {
            MappingNode pour = copy(
                    pours.get(site.pours().indexOf(part)),
                    DumperOptions.FlowStyle.FLOW,
                    "planned_at",
                    "predicted_kn",
                    "concrete_temperature",
                    part.method() == MethodName.SUPPLIED ? "method" : "");
            put(
                    pour,
                    "id",
                    scalar(
                            parts.size() == 1
                                    ? id
                                    : part.id().startsWith(top.id())
                                            ? id + part.id().substring(top.id().length())
                                            : id + "-" + (parts.indexOf(part) + 1)));
            put(pour, "floor", scalar(id));
            pours.add(pour);
        }
    }

    /** Floors that merge this one keep the backprops they had. */
    private void setBackprops(int index, MappingNode props) {
        List<Optional<Node>> before = floors.stream()
                .map(floor -> Optional.ofNullable(get(floor, "backprops")))
                .toList();
        put((MappingNode) floors.get(index), "backprops", props);
        for (int other = 0; other < floors.size(); other++) {
            if (other != index && !before.get(other).equals(Optional.ofNullable(get(floors.get(other), "backprops")))) {
                put(
                        (MappingNode) floors.get(other),
                        "backprops",
                        before.get(other)
                                .orElse(new ScalarNode(Tag.NULL, "~", null, null, DumperOptions.ScalarStyle.PLAIN)));
            }
        }
    }

    private List<Node> list(String key) {
        return get(root, key) instanceof SequenceNode list ? list.getValue() : new ArrayList<>();
    }

    /** The entries of a map, with those it merges. */
    private static Map<String, NodeTuple> entries(@Nullable Node node) {
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple entry : node instanceof MappingNode map ? map.getValue() : List.<NodeTuple>of()) {
            if (Tag.MERGE.equals(entry.getKeyNode().getTag())) {
                merged.addAll(
                        entry.getValueNode() instanceof SequenceNode several
                                ? several.getValue()
                                : List.of(entry.getValueNode()));
            } else {
                entries.put(text(entry.getKeyNode()), entry);
            }
        }
        merged.forEach(other -> entries(other).forEach(entries::putIfAbsent));
        return entries;
    }

    private static @Nullable Node get(@Nullable Node map, String key) {
        return entries(map).entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                .map(entry -> entry.getValue().getValueNode())
                .findFirst()
                .filter(value -> !Tag.NULL.equals(value.getTag()))
                .orElse(null);
    }

    private static MappingNode copy(@Nullable Node map, DumperOptions.FlowStyle style, String... without) {
        List<NodeTuple> copied = new ArrayList<>();
        entries(map).forEach((key, entry) -> {
            if (Stream.of(without).noneMatch(unwanted -> UsKey.means(key, unwanted))) {
                Node value = entry.getValueNode();
                copied.add(new NodeTuple(
                        scalar(key),
                        value instanceof ScalarNode one
                                ? new ScalarNode(one.getTag(), one.getValue(), null, null, one.getScalarStyle())
                                : value));
            }
        });
        return new MappingNode(Tag.MAP, copied, style);
    }

    private static void put(MappingNode map, String key, Node value) {
        List<NodeTuple> entries = map.getValue();
        OptionalInt at = IntStream.range(0, entries.size())
                .filter(i -> text(entries.get(i).getKeyNode()).equalsIgnoreCase(key))
                .findFirst();
        if (at.isPresent()) {
            entries.set(at.getAsInt(), new NodeTuple(entries.get(at.getAsInt()).getKeyNode(), value));
        } else {
            entries.add(new NodeTuple(scalar(key), value));
        }
    }

    /** JSON, written back without its quotes where YAML needs none. */
    private Node parse(String json) {
        return unquoted(yaml.compose(new StringReader(json)));
    }

    /** The same for keys in SI, which a site in US units is given as their twins. */
    private Node measured(String json) {
        Node node = parse(json);
        return site.units() == Units.US ? UsNodes.of(node, null) : node;
    }

    private static Node unquoted(Node node) {
        if (node instanceof MappingNode map) {
            map.getValue()
                    .replaceAll(entry -> new NodeTuple(unquoted(entry.getKeyNode()), unquoted(entry.getValueNode())));
        } else if (node instanceof SequenceNode list) {
            list.getValue().replaceAll(SiteEdits::unquoted);
        }
        return node instanceof ScalarNode one && !one.isPlain() ? scalar(one.getValue()) : node;
    }

    private static ScalarNode scalar(String text) {
        return new ScalarNode(Tag.STR, text, null, null, DumperOptions.ScalarStyle.PLAIN);
    }

    private static String text(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }
}
