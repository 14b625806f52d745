package org.propwatch.dashboard.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.state.PunchingState;

/** The parts of a report that give the checks of the pour as planned: a table, and at the end their working. */
final class CheckSections {
    private final Paper paper;
    private final List<Check> checks;
    private final List<PunchingState> punching;

    CheckSections(@Nullable Prediction prediction, List<PunchingState> punching, Paper paper) {
        this.paper = paper;
        this.punching = punching;
        checks = prediction == null ? List.of() : Check.governing(prediction.checks());
    }

    static String measured(PunchingState column) {
        return column.floor() + " put " + Wording.kn(column.forceKn()) + " kN on " + column.column()
                + ": with load factors, " + Math.round(100 * column.use()) + "% of its punching resistance"
                + (column.known() ? "." : " at the least, as its strength is not known.");
    }

    /** A sentence or two for the summary. */
    void governing() {
        punching.stream()
                .max(Comparator.comparingDouble(PunchingState::use))
                .ifPresent(column -> paper.text("At the peak loads, " + measured(column)));
        checks.stream()
                .filter(Check::isChecked)
                .findFirst()
                .ifPresent(check -> paper.text(
                        "As planned, " + (check.fails() ? "the pour FAILS a check: " : "the governing check was this: ")
                                + check.inFull()));
        List<String> unchecked = checks.stream()
                .filter(check -> !check.isChecked())
                .map(check -> check.title().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (!unchecked.isEmpty()) {
            paper.text("Not checked, on one floor or more: " + String.join("; ", unchecked) + ".");
        }
    }

    void table() {
        if (!checks.isEmpty()) {
            paper.heading("Checks of the pour as planned", 90);
            paper.table(
                    new float[] {2.2f, 0.7f, 1.2f, 6},
                    List.of("Check", "Floor", "Use", "Finding"),
                    checks.stream()
                            .map(check -> List.of(
                                    paper.units.sentence(check.title()),
                                    check.floor(),
                                    check.use() == null
                                            ? Check.NOT_CHECKED
                                            : (check.fails() ? Paper.OVER : "") + Math.round(100 * check.use()) + "%",
                                    paper.units.sentence(Wording.withoutKeys(check.inFull()))))
                            .toList());
        }
    }

    void working() {
        List<Check> made = checks.stream()
                .filter(check -> check.isChecked() && !check.working().isEmpty())
                .toList();
        if (!made.isEmpty()) {
            paper.heading("Working of the checks", 90);
            paper.table(
                    new float[] {2.2f, 7.9f},
                    List.of(),
                    made.stream()
                            .map(check -> List.of(
                                    paper.units.sentence(check.title() + ", " + check.floor() + " " + check.subject()),
                                    paper.units.sentence(String.join("\n", check.working()))))
                            .toList());
        }
    }
}
