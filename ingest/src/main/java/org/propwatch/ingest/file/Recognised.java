package org.propwatch.ingest.file;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.mapping.Mapping;
import org.propwatch.ingest.reading.BadInputException;

/** A sheet's table of readings, and its rows. */
record Recognised(Sheet sheet, Table table, Rows.Source rows) {
    private static final List<FileFormat> FORMATS = List.of(
            new Toa5Format(), new HoboFormat(), new WorldsensingFormat(), new DataTakerFormat(), new PlainTable());

    /**
     * By the mapping that was chosen or names the file; else by a known format; else by the first mapping that fits.
     *
     * @param isNamed whether the site file has a channel of some name
     * @return null if there is none
     */
    static @Nullable Recognised in(Sheet sheet, String fileName, Predicate<String> isNamed) throws IOException {
        ReadOptions options = sheet.options();
        List<Mapping> chosen = options.mapping() != null
                ? List.of(options.mapping())
                : options.mappings().stream()
                        .filter(mapping -> mapping.isForFile(fileName))
                        .toList();
        if (!chosen.isEmpty()) {
            Recognised mapped = mapped(sheet, chosen);
            if (options.mapping() != null || mapped.fits()) {
                return mapped;
            }
        }
        boolean json = sheet.isJson();
        Recognised known = json ? null : known(sheet, isNamed);
        List<Mapping> timed = options.mappings().stream()
                .filter(mapping ->
                        mapping.isForJson() == json && !mapping.time().isEmpty())
                .toList();
        for (int i = 0; known == null && i < timed.size(); i++) {
            Mapping first = timed.get(i);
            if (mapped(sheet, List.of(first)).fits()) {
                return mapped(
                        sheet,
                        timed.stream()
                                .filter(mapping -> mapping.equals(first)
                                        || (first.topic() != null
                                                && first.topic().equals(mapping.topic())))
                                .toList());
            }
        }
        return known == null && json ? known(sheet, isNamed) : known;
    }

    private static @Nullable Recognised known(Sheet sheet, Predicate<String> isNamed) throws IOException {
        Rows.Source rows = () -> sheet.rows(null);
        List<Row> head = Sheet.head(rows);
        if (LabViewRows.recognises(head)) {
            return new Recognised(sheet, LabViewRows.TABLE, () -> new LabViewRows(rows.open()));
        }
        Table found = FORMATS.stream()
                .map(format -> format.recognise(head))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (found == null) {
            return CampbellArrayRows.recognises(head)
                    ? new Recognised(sheet, CampbellArrayRows.TABLE, () -> new CampbellArrayRows(rows.open(), head))
                    : null;
        }
        List<Row> first = head.stream()
                .filter(row -> row.line() > found.lastHeaderLine() && found.stamp(row) != null)
                .toList();
        Table table = ColumnUnits.settle(found, first);
        return new Recognised(
                sheet,
                table.format().equals(PlainTable.FORMAT)
                        ? new SensorColumns(table, first).settle(rows, isNamed)
                        : table,
                rows);
    }

    private static Recognised mapped(Sheet sheet, List<Mapping> chosen) {
        Mapping first = chosen.get(0);
        List<Mapping> mappings = chosen.stream()
                .filter(mapping -> mapping.isForJson() == first.isForJson())
                .toList();
        for (Mapping mapping : mappings) {
            if (mapping.time().isEmpty()) {
                throw new BadInputException("mapping " + mapping.id() + " has no time, which a file needs");
            }
        }
        return new Recognised(
                sheet,
                MappedRows.table(mappings),
                () -> new MappedRows(first.isForJson() ? sheet.json() : sheet.rows(first.separator()), mappings));
    }

    private boolean fits() throws IOException {
        return Sheet.head(rows).stream().anyMatch(row -> table.stamp(row) != null);
    }

    Spelling survey() throws IOException {
        try (Rows all = rows.open();
                DatedRows dated = new DatedRows(all, table)) {
            return Spelling.survey(all, dated, table, sheet.options());
        }
    }

    /** Returns the number of readings. */
    long read(ReadingSink sink, Spelling spelling) throws IOException {
        TableReader reader = new TableReader(table, spelling, sheet.options(), sink);
        try (Rows all = rows.open();
                DatedRows dated = new DatedRows(all, table)) {
            all.reportTo(sink);
            for (DatedRows.Dated next = dated.next(); next != null; next = dated.next()) {
                Row row = next.row();
                if (row.line() > table.lastHeaderLine()) {
                    reader.read(row, next.stamp());
                } else if (row.line() < table.heading().get(0).line()) {
                    reader.passOver(row);
                }
                if (row.line() % 1024 == 0) {
                    sink.progress(all.progress());
                }
            }
        }
        return reader.finish();
    }
}
