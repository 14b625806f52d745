package org.propwatch.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.propwatch.ingest.reading.BadInputException;

/** Reads a file of readings of any size in constant memory. */
public final class ReadingFile {
    private static final List<FileFormat> FORMATS = List.of(new PlainTable());
    private static final int HEAD_ROWS = 100;

    private ReadingFile() {}

    /**
     * Sends every reading to the sink, in the file's order.
     *
     * @param name what to call the file in messages
     * @return the name of the format that was detected
     * @throws BadInputException if the file cannot be read, is ambiguous, or holds no readings
     */
    public static String read(Path file, String name, ReadOptions options, ReadingSink sink) {
        try {
            Table table = recognise(file);
            Spelling spelling;
            try (Rows rows = open(file)) {
                spelling = Spelling.survey(rows, table, options);
            }
            TableReader reader = new TableReader(table, spelling, options.zone(), sink);
            try (Rows rows = open(file)) {
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    if (row.line() > table.lastHeaderLine()) {
                        reader.read(row);
                    }
                    if (row.line() % 1024 == 0) {
                        sink.progress(rows.progress());
                    }
                }
            }
            if (reader.readings() == 0) {
                throw new BadInputException(
                        "no row under the header on line " + table.header().line() + " holds a reading");
            }
            return table.format();
        } catch (IOException e) {
            throw BadInputException.unreadable(name, e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private static Table recognise(Path file) throws IOException {
        List<Row> head = new ArrayList<>();
        try (Rows rows = open(file)) {
            for (Row row = rows.next(); row != null && head.size() < HEAD_ROWS; row = rows.next()) {
                head.add(row);
            }
        }
        for (FileFormat format : FORMATS) {
            Table table = format.recognise(head);
            if (table != null) {
                return table;
            }
        }
        throw new BadInputException(
                head.isEmpty()
                        ? "the file is empty"
                        : "line " + head.get(0).line()
                                + ": no table of readings was found. It needs a header row that names a time column"
                                + " and the channels, such as time,p01/a,p01/b, above rows with times like 2026-05-12T08:00:00Z");
    }

    private static Rows open(Path file) throws IOException {
        byte[] magic;
        try (InputStream in = Files.newInputStream(file)) {
            magic = Arrays.copyOf(in.readNBytes(4), 4);
        }
        return new TextRows(file, magic[0] == 0x1f && magic[1] == (byte) 0x8b);
    }
}
