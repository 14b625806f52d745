package org.propwatch.analysis.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.Strength;

/**
 * One floor and the backprops under it.
 *
 * @param underPour whether a pour under way bears on those props
 * @param removedEarly those logged as removed before the new floor was struck
 */
public record FloorState(
        String id,
        boolean standing,
        @Nullable Double ageDays,
        @Nullable Double cubeMpa,
        Strength.@Nullable Source strengthSource,
        @Nullable Double equivalentAgeDays,
        double modulusGpa,
        @Nullable Double limitKpa,
        int backprops,
        int backpropsInstalled,
        boolean underPour,
        List<String> removedEarly) {}
