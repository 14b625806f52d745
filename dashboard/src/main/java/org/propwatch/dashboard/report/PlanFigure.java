package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.units.Measure;

/** A floor's plan to scale, with each zone's peak load and the props under it. */
final class PlanFigure {
    private static final float TALLEST = 270;

    private final Plan plan;

    PlanFigure(Plan plan) {
        this.plan = plan;
    }

    float height() {
        return PlanCanvas.height(plan, TALLEST) + 16;
    }

    void write(Paper paper, Floor floor, PourFacts facts) {
        Envelope box = plan.slab().getEnvelopeInternal();
        PlanCanvas.draw(paper, plan, TALLEST, canvas -> draw(paper, canvas, floor, facts));
        paper.text("Peak loads in " + paper.units.symbol(Measure.LOAD)
                + ", with ≈ before those that are inferred. Filled circles are gauged props; open ones are not. The plan is "
                + Wording.kn(box.getWidth()) + " m by " + Wording.kn(box.getHeight()) + " m.");
    }

    private void draw(Paper paper, PlanCanvas canvas, Floor floor, PourFacts facts) {
        Map<String, Geometry> zones = plan.zones().isEmpty() ? Map.of(Tiling.WHOLE_FLOOR, plan.slab()) : plan.zones();
        Map<String, PourFacts.Peak> byZone = facts.slabs().stream()
                .filter(peak -> peak.floor().equals(floor.id()))
                .collect(Collectors.toMap(PourFacts.Peak::id, peak -> peak));
        zones.forEach((id, shape) -> canvas.fill(
                shape,
                switch (byZone.containsKey(id) ? facts.verdict(byZone.get(id)).level() : Answer.Level.UNKNOWN) {
                    case RED -> new Color(0xfbdadd);
                    case AMBER -> new Color(0xffedb8);
                    default -> Paper.SHADE;
                }));
        List<Formwork.HeavyZone> heavy = facts.pour().formwork().heavyZones().stream()
                .filter(zone -> zone.area() != null)
                .toList();
        heavy.forEach(zone -> canvas.dashed(requireNonNull(zone.area()), Paper.RULE));
        canvas.structure();
        PropSet props = floor.backprops();
        if (props != null) {
            props.layout()
                    .positions()
                    .forEach(prop -> canvas.prop(
                            requireNonNull(prop.at()), props.instruments().containsKey(prop.id()), false));
        }
        Map<Geometry, List<String>> crowded = new LinkedHashMap<>();
        zones.forEach((id, shape) -> {
            TrendPoint peak = byZone.containsKey(id) ? byZone.get(id).point() : null;
            String load = peak == null
                    ? "no data"
                    : (facts.isMeasured(requireNonNull(byZone.get(id))) ? "" : "≈")
                            + paper.figure(Measure.LOAD, peak.most());
            if (!canvas.inside(shape, List.of(id, load), Paper.INK)) {
                crowded.put(shape, List.of(id, load));
            }
        });
        heavy.forEach(zone -> canvas.inside(
                requireNonNull(zone.area()),
                List.of("Deck: " + zone.id() + ", " + paper.figure(Measure.LOAD, zone.kpa())),
                Paper.INK));
        if (props != null) {
            props.layout().positions().stream()
                    .filter(prop -> props.instruments().containsKey(prop.id()))
                    .forEach(prop -> canvas.beside(requireNonNull(prop.at()), prop.id(), Paper.INK));
        }
        canvas.coverPlainProps();
        crowded.forEach((shape, lines) -> {
            if (!canvas.inside(shape, lines, Paper.INK)) {
                canvas.inside(shape, lines.subList(1, 2), Paper.INK);
            }
        });
    }
}
