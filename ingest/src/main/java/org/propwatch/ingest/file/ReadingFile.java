package org.propwatch.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;

/** Reads a file of readings of any size in constant memory. */
public final class ReadingFile {
    private static final List<FileFormat> FORMATS = List.of(
            new Toa5Format(), new HoboFormat(), new WorldsensingFormat(), new DataTakerFormat(), new PlainTable());
    private static final int HEAD_ROWS = 100;

    /** Opens the same rows again, since a file is read more than once. */
    private interface Source {
        Rows open() throws IOException;
    }

    private ReadingFile() {}

    /**
     * Sends every reading to the sink, in the file's order. Of a workbook, every sheet with a table is read.
     *
     * @param name what to call the file in messages
     * @return the name of the format that was detected
     * @throws BadInputException if the file cannot be read, is ambiguous, or holds no readings
     */
    public static String read(Path file, String name, ReadOptions options, ReadingSink sink) {
        try {
            String format = null;
            Map<String, Source> sources = sources(file, options);
            for (Map.Entry<String, Source> source : sources.entrySet()) {
                Table table = recognise(source.getValue());
                if (table != null && read(source.getValue(), table, options, sink) > 0) {
                    format = table.format();
                } else if (sources.size() > 1) {
                    sink.notice("sheet " + BadInputException.quote(source.getKey())
                            + " has no table of readings, and was left out");
                }
            }
            if (format == null) {
                throw new BadInputException(
                        "line 1: no readings were found. The file needs a header row that names a time column and the"
                                + " channels, such as time,p01/a,p01/b, above rows of numbers with times like 2026-05-12T08:00:00Z");
            }
            return format;
        } catch (IOException e) {
            throw BadInputException.unreadable(name, e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private static long read(Source source, Table table, ReadOptions options, ReadingSink sink) throws IOException {
        Spelling spelling;
        try (Rows rows = source.open()) {
            spelling = Spelling.survey(rows, table, options);
        }
        TableReader reader = new TableReader(table, spelling, options, sink);
        try (Rows rows = source.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() > table.lastHeaderLine()) {
                    reader.read(row);
                } else if (row.line() < table.heading().get(0).line()) {
                    reader.passOver(row);
                }
                if (row.line() % 1024 == 0) {
                    sink.progress(rows.progress());
                }
            }
        }
        return reader.finish();
    }

    private static @Nullable Table recognise(Source source) throws IOException {
        List<Row> head = new ArrayList<>();
        long cells = 0;
        try (Rows rows = source.open()) {
            for (Row row = rows.next();
                    row != null && head.size() < HEAD_ROWS && cells < 1_000_000;
                    row = rows.next()) {
                head.add(row);
                cells += row.cells().size();
                if (row.width() > TableReader.MAX_CHANNELS + 2) {
                    throw new BadInputException("line " + row.line() + ": more than " + TableReader.MAX_CHANNELS
                            + " columns, the most a site may have");
                }
            }
        }
        return FORMATS.stream()
                .map(format -> format.recognise(head))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Map<String, Source> sources(Path file, ReadOptions options) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException("this is a folder or a pipe. Give a file");
        }
        int magic;
        try (InputStream in = Files.newInputStream(file)) {
            magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt();
        }
        if (Files.size(file) == 0 || magic == 0xd0cf11e0) {
            throw new BadInputException(
                    magic == 0
                            ? "the file is empty"
                            : "this is an old .xls or a password-protected workbook. Save it as xlsx or CSV");
        }
        if (magic != 0x504b0304) {
            return Map.of("", () -> new TextRows(file, magic >>> 16 == 0x1f8b, options.encoding()));
        }
        Map<String, Source> sheets = new LinkedHashMap<>();
        for (String sheet : SheetRows.sheetNames(file)) {
            int index = sheets.size();
            sheets.put(sheet, () -> new SheetRows(file, index));
        }
        return sheets;
    }
}
