package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Spec;

/** A command, with its two outputs. Picocli fills in its options before it is run. */
abstract class Action implements Runnable {
    @Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    /** Keeps the process alive until it is told to stop, and then runs this. */
    void stayUntilStopped(Runnable stop) {
        out().flush();
        Runtime.getRuntime().addShutdownHook(new Thread(stop, "stop"));
        try {
            Thread.currentThread().join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
