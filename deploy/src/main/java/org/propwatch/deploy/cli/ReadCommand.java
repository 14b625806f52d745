package org.propwatch.deploy.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import org.propwatch.ingest.text.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "read", description = "Prints what it understands of a file of readings, as CSV with UTC times.")
final class ReadCommand extends Action {
    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("");

    @Mixin
    private FileOptions options = new FileOptions();

    @Override
    public void run() {
        PrintWriter out = out();
        AtomicBoolean started = new AtomicBoolean();
        options.read(file, null, err(), reading -> {
            if (!started.getAndSet(true)) {
                out.print("time,channel,value,unit\n");
            }
            out.print(Csv.line(
                    Instant.ofEpochMilli(reading.timeMs()), reading.channel(), reading.value(), reading.unit()));
        });
    }
}
