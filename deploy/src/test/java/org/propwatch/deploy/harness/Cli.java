package org.propwatch.deploy.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.propwatch.deploy.cli.Main;

/** What a command printed, run in this process. */
public record Cli(int exit, String out, String err) {
    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Cli(exit, out.toString(), err.toString());
    }

    /** The output of a command that must succeed. */
    public static String ok(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.exit).as(result.err).isZero();
        return result.out;
    }
}
