package org.propwatch.analysis.sitefile;

import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.concrete.StrengthFit;
import org.propwatch.analysis.site.Concrete;

/** Reads {@code concretes}. */
final class ConcreteReader {
    /** ASTM C1074 gives 0 °C for plain Portland cement, and this is the traditional figure. */
    private static final double USUAL_DATUM_C = -10;

    private enum Maturity {
        EQUIVALENT_AGE,
        NURSE_SAUL
    }

    private ConcreteReader() {}

    static Concrete read(String id, Field field) {
        field.keys(
                "fcu_mpa", "fc_mpa", "cement_class", "maturity", "tests", "maturity_method", "activation_k", "datum_c");
        if (field.get("maturity").isPresent() && field.get("tests").isPresent()) {
            throw field.get("tests")
                    .mistake(
                            "the mix has two curves. Keep maturity, which is followed as given, or tests, which are fitted");
        }
        Concrete.Ageing ageing = ageing(field);
        Field list = field.get(field.get("tests").isPresent() ? "tests" : "maturity");
        List<StrengthFit.Test> tests =
                list.items().stream().map(point -> test(point, ageing)).toList();
        TreeMap<Double, Double> curve = new TreeMap<>();
        boolean fitted = field.get("tests").isPresent();
        for (StrengthFit.Test test : tests) {
            fitted |= !curve.isEmpty()
                    && (test.ageDays() <= curve.lastKey()
                            || test.cubeMpa() < curve.lastEntry().getValue());
            curve.put(test.ageDays(), test.cubeMpa());
        }
        if (fitted && curve.size() < 2) {
            throw list.mistake("a curve needs tests at two ages or more");
        }
        StrengthFit fit = fitted ? new StrengthFit(tests) : null;
        return new Concrete(
                id,
                specifiedCubeMpa(field),
                field.get("cement_class").choice(Concrete.CementClass.N),
                Collections.unmodifiableNavigableMap(fit == null ? curve : fit.curve()),
                ageing,
                fit == null ? null : fit.quality());
    }

    private static double specifiedCubeMpa(Field mix) {
        return onCubes(
                mix.get("fcu_mpa"),
                mix.get("fc_mpa"),
                10,
                "the mix's strength is given twice. Keep fcu, on cubes, or fc, on cylinders");
    }

    /** A strength that is given on cubes or on cylinders, as on cubes. */
    static double onCubes(Field cubes, Field cylinders, double leastMpa, String ifBoth) {
        if (cubes.isPresent() && cylinders.isPresent()) {
            throw cylinders.mistake(ifBoth);
        }
        return cylinders.isPresent()
                ? cylinders.number(Concrete.CYLINDER_PER_CUBE * leastMpa, 120) / Concrete.CYLINDER_PER_CUBE
                : cubes.number(leastMpa, 150);
    }

    private static Concrete.Ageing ageing(Field field) {
        Field datum = field.get("datum_c");
        boolean nurseSaul =
                field.get("maturity_method").choice(datum.isPresent() ? Maturity.NURSE_SAUL : Maturity.EQUIVALENT_AGE)
                        == Maturity.NURSE_SAUL;
        Field other = nurseSaul ? field.get("activation_k") : datum;
        if (other.isPresent()) {
            throw other.mistake("datum_c is for nurse_saul, and activation_k for equivalent_age. Keep one");
        }
        return nurseSaul
                ? new Concrete.Ageing(null, datum.number(-20, 10, USUAL_DATUM_C))
                : new Concrete.Ageing(field.get("activation_k").optionalNumber(2000, 10_000), null);
    }

    private static StrengthFit.Test test(Field point, Concrete.Ageing ageing) {
        point.keys("age_days", "degree_hours", "cube_mpa", "cylinder_mpa");
        Field degreeHours = point.get("degree_hours");
        if (!degreeHours.isPresent()) {
            return new StrengthFit.Test(point.get("age_days").number(0.05, 1000), cubeMpa(point));
        }
        if (ageing.datumC() == null || point.get("age_days").isPresent()) {
            throw degreeHours.mistake("degree_hours goes in place of age_days, with maturity_method: nurse_saul");
        }
        return new StrengthFit.Test(
                degreeHours.number(20, 1e6) / 24 / (Hardening.REFERENCE_C - ageing.datumC()), cubeMpa(point));
    }

    /** From {@code cube_mpa} or {@code cylinder_mpa}. */
    static double cubeMpa(Field test) {
        Double cylinderMpa = test.get("cylinder_mpa").optionalNumber(0.4, 160);
        if (cylinderMpa == null) {
            return test.get("cube_mpa").number(0.5, 200);
        }
        double cubeMpa = cylinderMpa / Concrete.CYLINDER_PER_CUBE;
        if (Math.abs(test.get("cube_mpa").number(0.5, 200, cubeMpa) - cubeMpa) > 0.01) {
            throw test.get("cylinder_mpa").mistake("the result is given twice. Keep cube_mpa or cylinder_mpa");
        }
        return cubeMpa;
    }
}
