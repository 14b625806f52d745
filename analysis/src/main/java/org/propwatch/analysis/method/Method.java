package org.propwatch.analysis.method;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.Response;

/** One way of predicting how a pour is shared between the slabs under it. */
public interface Method {
    /** Why the method does not cover this case, if it does not. */
    Optional<String> refusal(Case given);

    /** Call only if there is no refusal. */
    Response respond(Case given);

    /** What the reader of the result should know. */
    default List<String> notes(Case given) {
        return List.of();
    }

    /** How far a real prop's change in force may be from this method's, as a share: one standard deviation. Assumed. */
    default double scatter() {
        return 0.25;
    }

    /** @param pour the one that bears on the assembly, if any does */
    record Case(
            Building building, Assembly assembly, @Nullable Pour pour) {
        Optional<String> lacksPlan() {
            return assembly.slabs().stream()
                    .map(Assembly.Slab::floor)
                    .filter(floor -> floor.plan() == null && !floor.ground())
                    .findFirst()
                    .map(floor -> "it takes slab stiffness from the plan, and " + floor.id() + " has none");
        }
    }

    static Method named(MethodName name) {
        return switch (name) {
            case EQUAL_SHARE -> new EqualShare();
            case FIXED_SHARE -> new FixedShare();
            case METHOD_ONE -> new MethodOne();
            case METHOD_TWO -> new MethodTwo();
            case METHOD_THREE -> new MethodThree();
            case PLATE -> new PlateMethod();
            case SUPPLIED -> new Supplied();
        };
    }

    /** The pour's own method; else {@code plate} where every slab has a plan, and otherwise {@code method-one}. */
    static MethodName usualFor(Case given) {
        MethodName stated = given.pour == null ? null : given.pour.method();
        return stated != null ? stated : given.lacksPlan().isEmpty() ? MethodName.PLATE : MethodName.METHOD_ONE;
    }
}
