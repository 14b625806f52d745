package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

/** The highest load on each slab, and force on each level of props, in a whole record. */
final class Peaks {
    private record Peak<T>(T of, Instant at) {}

    private final Map<String, Peak<SlabState>> slabs = new LinkedHashMap<>();
    private final Map<String, Peak<PropState>> props = new LinkedHashMap<>();

    /** A slab's peak is its highest share of its limit, which for young concrete need not be its highest load. */
    void add(SiteState state) {
        for (SlabState slab : state.slabs()) {
            Peak<SlabState> before = slabs.get(slab.floor());
            if (slab.checked()
                    && slab.isCurrent()
                    && slab.loadKpa() != null
                    && (before == null || slab.use() > before.of.use())) {
                slabs.put(slab.floor(), new Peak<>(slab, state.at()));
            }
        }
        for (PropState prop : state.props()) {
            Peak<PropState> before = props.get(prop.floor());
            if (prop.source() == PropState.Source.MEASURED
                    && prop.forceKn() != null
                    && (before == null || prop.forceKn() > requireNonNull(before.of.forceKn()))) {
                props.put(prop.floor(), new Peak<>(prop, state.at()));
            }
        }
    }

    void print(Reporting to, Site site) {
        if (!slabs.isEmpty()) {
            TextTable table = to.table("Peak of slab", "Zone", "Load kN/m²", "Limit", "Of limit", "Basis", "When");
            slabs.values()
                    .forEach(peak -> table.row(
                            peak.of.floor(),
                            peak.of.zone(),
                            to.load(peak.of.loadKpa()),
                            to.load(peak.of.limitKpa()),
                            share(peak.of.loadKpa(), peak.of.limitKpa()),
                            TextTable.words(peak.of.basis()),
                            site.localTime(peak.at)));
            table.print(to.out());
        }
        if (!props.isEmpty()) {
            TextTable table = to.table("Peak under", "Prop", "Force kN", "Allowed", "Of allowed", "When");
            props.values()
                    .forEach(peak -> table.row(
                            peak.of.floor(),
                            peak.of.id(),
                            to.force(peak.of.forceKn()),
                            to.force(peak.of.allowedKn()),
                            share(peak.of.forceKn(), peak.of.allowedKn()),
                            site.localTime(peak.at)));
            table.print(to.out());
        }
    }

    private static String share(@Nullable Double value, @Nullable Double limit) {
        return value == null || limit == null
                ? "not checked"
                : Math.round(100 * value / limit) + "%" + (value > limit ? " OVER" : "");
    }
}
