package org.propwatch.deploy.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.ingest.file.ReadOptions;
import org.propwatch.ingest.file.ReadingFile;
import org.propwatch.ingest.file.ReadingSink;
import org.propwatch.ingest.reading.Reading;
import picocli.CommandLine.Option;

/** The flags that settle what a file of readings does not say about itself. */
final class FileOptions {
    private static final int MOST_REPORTED = 1000;

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "The zone of times that have no offset: Europe/London, or +01:00.")
    private @Nullable String timezone;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "The order of an all-number date, where the file leaves it open.")
    private @Nullable String dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the file leaves it open.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description =
                    "The code page of a file of readings that is not Unicode or Windows-1252: windows-1251, shift_jis, gbk...")
    private @Nullable String encoding;

    /** Reads a file, reporting what is skipped. Without the flag, the zone is the one given here. */
    void read(Path file, @Nullable ZoneId zone, PrintWriter err, Consumer<Reading> readings) {
        AtomicLong skipped = new AtomicLong();
        ReadingFile.read(
                file,
                file.toString(),
                ReadOptions.of(timezone == null ? zone : SiteFile.zone(timezone), dateOrder, decimal)
                        .withEncoding(encoding),
                new ReadingSink() {
                    @Override
                    public void reading(Reading reading) {
                        readings.accept(reading);
                    }

                    @Override
                    public void skipped(String message) {
                        if (skipped.incrementAndGet() <= MOST_REPORTED) {
                            notice(message);
                        }
                    }

                    @Override
                    public void notice(String message) {
                        err.println(file + ": " + message);
                    }
                });
        if (skipped.get() > MOST_REPORTED) {
            err.println(file + ": " + (skipped.get() - MOST_REPORTED) + " more cells or rows were skipped");
        }
    }
}
