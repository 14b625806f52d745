package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.List;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Vectors;

/**
 * The chance that a pour is following each course. A few gauges at one moment often fit several, but the order in which they
 * took up load tells them apart, so the chances are carried through the pour.
 *
 * @param chances one for each course, and last the chance that it follows none
 */
record Odds(List<Course> courses, double[] chances) {

    /** Assumed: the chance, before any gauge is looked at, that a pour follows none of the courses. */
    private static final double UNTIDY = 0.2;
    /** Assumed: the chance in each period that the gang changes its way of working. */
    private static final double CHANGE = 0.01;
    /** Assumed: the weight of each verdict. It is under 1 because a prop's error is much the same from one to the next. */
    private static final double WEIGHT = 0.5;

    static Odds before(Tiling tiling, Pouring pouring) {
        List<Course> courses = Course.over(tiling, pouring);
        return new Odds(courses, Vectors.of(courses.size() + 1, i -> atFirst(courses, i)));
    }

    private static double atFirst(List<Course> courses, int index) {
        return index == courses.size()
                ? UNTIDY
                : (1 - UNTIDY) * courses.get(index).likelihood();
    }

    /** @param support how likely the readings are under each, to any common scale */
    Odds after(double[] support) {
        double[] weights = Vectors.of(chances.length, i -> chances[i] * Math.pow(support[i], WEIGHT));
        double sum = Arrays.stream(weights).sum();
        return new Odds(
                courses,
                Vectors.of(chances.length, i -> (1 - CHANGE) * weights[i] / sum + CHANGE * atFirst(courses, i)));
    }
}
