package org.propwatch.ingest.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.mapping.Mapping;
import org.propwatch.ingest.reading.Alias;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.text.DateWords;

/** Reads a file of readings of any size in constant memory. */
public final class ReadingFile {
    private static final int SAMPLE_ROWS = 30;
    private static final int SAMPLE_COLUMNS = 60;

    /**
     * The start of a file, to make a mapping from.
     *
     * @param json its first document, if it is JSON
     */
    public record Sample(@Nullable String json, List<List<String>> rows) {}

    /** What one reading of a file has learnt of how it is written, which saves the next a pass over it. */
    public static final class Survey {
        private final Map<Integer, Spelling> bySheet = new HashMap<>();

        private Spelling of(int sheet, Recognised table) throws IOException {
            Spelling spelling = bySheet.containsKey(sheet) ? bySheet.get(sheet) : table.survey();
            bySheet.put(sheet, spelling);
            return spelling;
        }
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
        return read(file, name, options, sink, new Survey());
    }

    /** @param survey for this file and these options alone */
    public static String read(Path file, String name, ReadOptions options, ReadingSink sink, Survey survey) {
        try {
            List<Sheet> sheets = Sheet.in(file, options);
            List<Recognised> tables = new ArrayList<>();
            for (Sheet sheet : sheets) {
                Optional.ofNullable(Recognised.in(sheet, name, sink::isNamed)).ifPresent(tables::add);
            }
            boolean sheetsAreSensors = tables.size() > 1 && areSensors(tables);
            String format = null;
            for (Sheet sheet : sheets) {
                Recognised table = tables.stream()
                        .filter(each -> each.sheet().equals(sheet))
                        .findFirst()
                        .orElse(null);
                if (table != null
                        && table.read(
                                        sheetsAreSensors ? under(sheet.name(), sink) : sink,
                                        survey.of(sheets.indexOf(sheet), table))
                                > 0) {
                    format = table.table().format();
                } else if (sheets.size() > 1) {
                    sink.notice("sheet " + BadInputException.quote(sheet.name())
                            + " has no table of readings, and was left out");
                }
            }
            if (format == null) {
                throw new BadInputException(sheets.isEmpty() ? "the workbook has no sheets" : whyNone(sheets.get(0)));
            }
            return format;
        } catch (IOException e) {
            throw BadInputException.unreadable(name, e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    /** @param separator between its cells; null to detect it */
    public static Sample sample(Path file, String name, ReadOptions options, @Nullable Character separator) {
        try {
            for (Sheet sheet : Sheet.in(file, options)) {
                boolean json = sheet.isJson();
                List<Row> head = Sheet.head(() -> json ? sheet.json() : sheet.rows(separator));
                if (!head.isEmpty()) {
                    return json
                            ? new Sample(head.get(0).cell(0), List.of())
                            : new Sample(
                                    null,
                                    head.stream()
                                            .limit(SAMPLE_ROWS)
                                            .map(row -> MappedRows.cells(row).stream()
                                                    .limit(SAMPLE_COLUMNS)
                                                    .toList())
                                            .toList());
                }
            }
            throw new BadInputException("the file is empty");
        } catch (IOException e) {
            throw BadInputException.unreadable(name, e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    /** Sheets that give one channel other values over the same period are a sensor each. Overlapping downloads agree. */
    private static boolean areSensors(List<Recognised> tables) throws IOException {
        FileSummary all = new FileSummary();
        List<FileSummary.Channel> earlier = new ArrayList<>();
        boolean overlap = false;
        for (Recognised table : tables) {
            FileSummary own = new FileSummary();
            table.read(
                    reading -> {
                        own.reading(reading);
                        all.reading(reading);
                    },
                    table.survey());
            overlap |= own.channels().stream()
                    .anyMatch(one -> earlier.stream()
                            .anyMatch(other -> one.name().equals(other.name())
                                    && !one.first().isAfter(other.last())
                                    && !other.first().isAfter(one.last())));
            earlier.addAll(own.channels());
        }
        return overlap && all.counts().repeats() <= all.counts().conflicts();
    }

    private static ReadingSink under(String sheet, ReadingSink sink) {
        return new PassingSink(sink) {
            @Override
            public void reading(Reading reading, @Nullable Alias alias) {
                super.reading(
                        reading.on(sheet + "/" + reading.channel()),
                        new Alias(reading.channel(), false, alias != null && alias.unitIsInferred()));
            }
        };
    }

    private static String whyNone(Sheet sheet) throws IOException {
        Mapping mapping = sheet.options().mapping();
        if (mapping != null) {
            return "line 1: mapping " + mapping.id()
                    + " finds no readings. Check where it looks for the time and the value";
        }
        if (sheet.isJson()) {
            return "line 1: this is JSON, which needs a mapping that fits it. Make one under Devices, or in the site file";
        }
        for (Row row : Sheet.head(() -> sheet.rows(null))) {
            for (int i = 0; i < row.width(); i++) {
                String time = row.cell(i + 1).matches("\\D{0,8}\\d\\d?:\\d\\d.*")
                        ? row.cell(i) + " " + row.cell(i + 1)
                        : row.cell(i);
                String trouble = row.width() > 1 ? DateWords.trouble(time) : null;
                if (trouble != null) {
                    return "line " + row.line() + ": no readings were found. " + BadInputException.quote(time)
                            + " is not a date and time, since " + trouble;
                }
            }
        }
        return "line 1: no readings were found. The file needs a header row that names a time column and the channels, such as time,p01/a,p01/b,"
                + " above rows of numbers with times like 2026-05-12T08:00:00Z. Any other layout needs a mapping";
    }
}
