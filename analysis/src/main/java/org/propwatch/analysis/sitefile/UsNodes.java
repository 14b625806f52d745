package org.propwatch.analysis.sitefile;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.units.UsKey;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Puts part of a site file under its keys' US twins. */
final class UsNodes {
    private UsNodes() {}

    /** @param unit of the key that it is under, or null. A map under a key with a unit is keyed by people's own names */
    static Node of(Node node, @Nullable UsKey unit) {
        if (node instanceof SequenceNode list) {
            list.getValue().replaceAll(item -> of(item, unit));
        } else if (node instanceof MappingNode map) {
            map.getValue().replaceAll(entry -> {
                UsKey twin = unit == null && entry.getKeyNode() instanceof ScalarNode key
                        ? UsKey.of(key.getValue()).stream().findFirst().orElse(null)
                        : null;
                return new NodeTuple(
                        twin == null ? entry.getKeyNode() : plain(Tag.STR, twin.name()),
                        of(entry.getValueNode(), unit == null ? twin : unit));
            });
        } else if (unit != null
                && node instanceof ScalarNode one
                && (one.getTag().equals(Tag.INT) || one.getTag().equals(Tag.FLOAT))) {
            BigDecimal us = PlanText.inUs(Double.parseDouble(one.getValue()), unit);
            return plain(us.scale() > 0 ? Tag.FLOAT : Tag.INT, us.toPlainString());
        }
        return node;
    }

    private static Node plain(Tag tag, String text) {
        return new ScalarNode(tag, text, null, null, DumperOptions.ScalarStyle.PLAIN);
    }
}
