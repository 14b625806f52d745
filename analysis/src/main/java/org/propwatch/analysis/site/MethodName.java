package org.propwatch.analysis.site;

import java.util.List;
import java.util.Locale;

/** The ways of predicting how a pour is shared out. */
public enum MethodName {
    EQUAL_SHARE,
    FIXED_SHARE,
    METHOD_ONE,
    METHOD_TWO,
    METHOD_THREE,
    PLATE,
    SUPPLIED;

    /** As users write it: {@code method-one}. */
    public String label() {
        return Names.of(this).replace('_', '-');
    }

    public static MethodName named(String label) {
        return Names.pick(
                "method", label.toLowerCase(Locale.ROOT).replace('_', '-'), List.of(values()), MethodName::label);
    }
}
