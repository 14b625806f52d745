package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.state.Answer;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command that ends with a verdict, which a script can have as the exit status. */
abstract class Judging extends Reporting implements CommandLine.IExitCodeGenerator {
    @Option(
            names = "--exit-verdict",
            description =
                    "Exit with 3 if the verdict is amber or cannot be told, and with 4 if it is red or a check fails.")
    private boolean exitVerdict;

    private Answer.Level level = Answer.Level.OK;

    /** @param quietly where standard output is for a program to read */
    void conclude(Answer verdict, boolean quietly) {
        level = verdict.level();
        if (!quietly) {
            say(("Verdict: "
                            + switch (level) {
                                case OK -> "OK. ";
                                case UNKNOWN -> "CANNOT TELL. ";
                                case AMBER -> "AMBER. ";
                                case RED -> "RED. ";
                            }
                            + verdict.headline() + " " + verdict.detail())
                    .strip());
        }
    }

    /** A slab that cannot be checked does not pass. */
    static Answer of(List<Check> checks) {
        List<Check> governing = Check.governing(checks);
        long failed = governing.stream().filter(Check::fails).count();
        String worst = governing.stream()
                .filter(Check::isChecked)
                .findFirst()
                .map(check -> "Governing, at " + Math.round(100 * requireNonNull(check.use())) + "%: " + check.inFull())
                .orElse("");
        if (failed > 0) {
            return new Answer(Answer.Level.RED, failed == 1 ? "1 check fails." : failed + " checks fail.", worst);
        }
        return governing.stream()
                .filter(check -> check.cannotPass()
                        || (!check.isChecked() && (check.kind() == Check.Kind.SLAB_LOAD || worst.isEmpty())))
                .findFirst()
                .map(check -> new Answer(
                        Answer.Level.UNKNOWN,
                        "No check fails, but " + check.floor() + " is not checked.",
                        check.message()))
                .orElse(new Answer(Answer.Level.OK, "Every check that could be made passes.", worst));
    }

    @Override
    public int getExitCode() {
        return !exitVerdict || level == Answer.Level.OK ? 0 : level == Answer.Level.RED ? 4 : 3;
    }
}
