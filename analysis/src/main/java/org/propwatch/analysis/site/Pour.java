package org.propwatch.analysis.site;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;

/**
 * The casting of a floor, or part of one.
 *
 * @param method null for the default
 * @param area the part poured; null for the whole floor
 * @param workingKpa shared between the slabs like the concrete
 * @param falseworkKpa carried by the supporting slab alone
 * @param predictedKn the designer's changes in force, by floor and position
 * @param concreteTemperature the channel of a probe in this part of the floor
 */
public record Pour(
        String id,
        Floor floor,
        int backpropLevels,
        @Nullable Instant plannedAt,
        @Nullable MethodName method,
        @Nullable Geometry area,
        double concreteKpa,
        double workingKpa,
        double falseworkKpa,
        @Nullable PropSet falsework,
        Map<String, Map<String, Double>> predictedKn,
        boolean falseworkIsStated,
        Formwork formwork,
        @Nullable String concreteTemperature) {

    public Pour(
            String id,
            Floor floor,
            int backpropLevels,
            @Nullable Instant plannedAt,
            @Nullable MethodName method,
            @Nullable Geometry area,
            double concreteKpa,
            double workingKpa,
            double falseworkKpa,
            @Nullable PropSet falsework,
            Map<String, Map<String, Double>> predictedKn) {
        this(
                id,
                floor,
                backpropLevels,
                plannedAt,
                method,
                area,
                concreteKpa,
                workingKpa,
                falseworkKpa,
                falsework,
                predictedKn,
                falseworkKpa > 0,
                Formwork.UNSTATED,
                null);
    }

    /** The load that the slabs share. */
    public double appliedKpa() {
        return concreteKpa + workingKpa;
    }

    /** The working load that a prediction allows for. A code's allowance is seldom really there, so the live model leaves it out. */
    public double allowedWorkingKpa() {
        Formwork.LeastLoads least = formwork.leastLoads();
        return least == null ? workingKpa : Math.max(workingKpa, least.liveKpa(concreteKpa + falseworkKpa));
    }

    /** What is poured, in plan; null if neither the pour nor its floor has a shape. */
    public @Nullable Geometry shape() {
        Plan plan = floor.plan();
        return plan == null ? area : area == null ? plan.slab() : Shapes.overlap(area, plan.slab());
    }

    /** As it is planned for: with any code's live load in place of its own. */
    public Pour withCodeLoads() {
        return with(floor, backpropLevels, plannedAt, allowedWorkingKpa());
    }

    public Pour withLevels(int levels) {
        return with(floor, levels, plannedAt, workingKpa);
    }

    public Pour plannedAt(@Nullable Instant time) {
        return with(floor, backpropLevels, time, workingKpa);
    }

    Pour on(Floor changed) {
        return with(changed, backpropLevels, plannedAt, workingKpa);
    }

    private Pour with(Floor on, int levels, @Nullable Instant time, double liveKpa) {
        return new Pour(
                id,
                on,
                levels,
                time,
                method,
                area,
                concreteKpa,
                liveKpa,
                falseworkKpa,
                falsework,
                predictedKn,
                falseworkIsStated,
                formwork,
                concreteTemperature);
    }
}
