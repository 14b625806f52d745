package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.PropType;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Building;
import org.propwatch.ingest.reading.BadInputException;

/** What can be said of a site before any reading: prop capacities, and everything that needs a second look. */
public record SiteCheck(String site, List<PropCheck> propTypes, List<String> warnings, List<Mix> mixes) {
    private static final double STIFFEST_KN_PER_MM = 1000;

    public SiteCheck(String site, List<PropCheck> propTypes, List<String> warnings) {
        this(site, propTypes, warnings, List.of());
    }

    /**
     * A mix whose curve was fitted to its tests.
     *
     * @param scatterPercent one standard deviation of the tests about the curve; null with only two
     * @param cubeMpa on the curve, by equivalent age in days
     */
    public record Mix(String id, int tests, @Nullable Double scatterPercent, Map<Integer, Double> cubeMpa) {
        private static Mix of(Concrete mix) {
            Map<Integer, Double> curve = new TreeMap<>();
            IntStream.of(1, 2, 3, 7, 14, 28).forEach(days -> curve.put(days, Hardening.cubeMpa(mix, days)));
            return new Mix(
                    mix.id(), requireNonNull(mix.fit()).tests(), mix.fit().scatterPercent(), curve);
        }
    }

    /**
     * One type of prop at the height of one floor.
     *
     * @param floor null for a type that no floor uses
     * @param designKn the greatest force that a pour is expected to put in one
     * @param sidewaysKn what its bracing must resist: 2.5% of that
     */
    public record PropCheck(
            String id,
            @Nullable String floor,
            String role,
            @Nullable Double allowedKn,
            @Nullable Double catalogueKn,
            @Nullable Double bucklingKn,
            @Nullable Double braceLostKn,
            @Nullable Double designKn,
            @Nullable Double sidewaysKn) {}

    /** @throws BadInputException if a plan is unstable */
    public static SiteCheck of(Building building) {
        Site site = building.site();
        Planner planner = new Planner(building, new MemoryHistory());
        Set<String> warnings = new LinkedHashSet<>();
        Map<String, Double> designKn = new HashMap<>();
        List<PropCheck> checks = new ArrayList<>();
        Set<String> braceTypes = new HashSet<>();
        planner.building().checkStable();
        for (Pour pour : site.pours()) {
            try {
                Prediction prediction = planner.predict(pour, null);
                prediction.props().forEach(prop -> designKn.merge(prop.floor(), prop.designKn(), Math::max));
                SiteWarnings.ofOverload(site, prediction, warnings);
                SiteWarnings.ofPoorGauges(planner, pour, warnings);
                Check.governing(prediction.checks()).stream()
                        .filter(check -> check.fails()
                                && check.kind() != Check.Kind.BACKPROP
                                && !(check.kind() == Check.Kind.SLAB_LOAD
                                        && check.situation().isEmpty()))
                        .forEach(check -> warnings.add("Pour " + pour.id() + " fails a check. " + check.inFull()));
            } catch (BadInputException e) {
                warnings.add(e.getMessage() + ".");
            }
            PropSet legs = pour.falsework();
            if (legs != null) {
                double legKn = Legs.of(planner, pour, planner.timeOf(pour)).stream()
                        .mapToDouble(Prediction.Leg::designKn)
                        .max()
                        .orElse(0);
                checks.add(check(site, legs.type(), pour.floor(), "falsework", legKn, warnings));
            }
            Formwork.Braces braces = pour.formwork().braces();
            if (braces != null) {
                braceTypes.add(braces.type().id());
            }
            SiteWarnings.ofPour(planner, pour, warnings);
        }
        for (Floor floor : site.floors()) {
            if (floor.backprops() != null) {
                checks.add(
                        check(site, floor.backprops().type(), floor, "backprop", designKn.get(floor.id()), warnings));
            }
            SiteWarnings.ofFloor(planner.building(), floor, warnings);
        }
        site.propTypes().values().stream()
                .filter(type -> checks.stream().noneMatch(check -> check.id.equals(type.id())))
                .toList()
                .forEach(type -> checks.add(new PropCheck(
                        type.id(),
                        null,
                        braceTypes.contains(type.id()) ? "brace" : "unused",
                        null,
                        type.safeLoadKn(),
                        null,
                        null,
                        null,
                        null)));
        SiteWarnings.ofInstruments(site, warnings);
        SiteWarnings.ofOtherSteps(planner, warnings);
        return new SiteCheck(
                site.id(),
                checks,
                List.copyOf(warnings),
                site.floors().stream()
                        .map(Floor::concrete)
                        .filter(mix -> mix.fit() != null)
                        .distinct()
                        .map(Mix::of)
                        .toList());
    }

    private static PropCheck check(
            Site site, PropType type, Floor floor, String role, @Nullable Double designKn, Set<String> warnings) {
        Capacity capacity =
                Capacity.of(type, floor.clearHeightM(), site.limits().factorOfSafety());
        Double allowedKn = capacity.allowedKn();
        if (allowedKn == null) {
            warnings.add("Prop type " + type.id() + " is not checked: "
                    + (type.section() != null
                            ? "the buckling curves are for steel, so an aluminium prop needs its catalogue safe_load_kn."
                            : "give it a safe_load_kn or a section."));
        } else if (designKn != null && designKn > allowedKn) {
            warnings.add(SiteWarnings.format(
                    "Props of type %s under %s should be checked for %.1f kN, and are allowed %.1f.",
                    type.id(), floor.id(), designKn, allowedKn));
        }
        if (type.stiffnessKnPerMm() > STIFFEST_KN_PER_MM) {
            warnings.add(SiteWarnings.format(
                    "Prop type %s is all but rigid at %.0f kN/mm, which flatters the top slab. Real props are nearer 10 kN/mm to 40 kN/mm: check the unit, which may be out by 1000.",
                    type.id(), type.stiffnessKnPerMm()));
        }
        if (capacity.braceLostKn() != null) {
            warnings.add(SiteWarnings.format(
                    "Props of type %s under %s rely on their braces: losing one takes the buckling load allowed from %.1f kN to %.1f kN.",
                    type.id(), floor.id(), requireNonNull(capacity.bucklingKn()), capacity.braceLostKn()));
        }
        if (type.safeLoadKn() != null
                && type.factorOfSafety() == null
                && site.limits().factorOfSafety() != null) {
            warnings.add("Prop type " + type.id()
                    + " gives no factor_of_safety, so its safe load cannot be prorated to the site's.");
        }
        return new PropCheck(
                type.id(),
                floor.id(),
                role,
                allowedKn,
                capacity.catalogueKn(),
                capacity.bucklingKn(),
                capacity.braceLostKn(),
                designKn,
                designKn == null ? null : Capacity.SIDEWAYS_SHARE * designKn);
    }
}
