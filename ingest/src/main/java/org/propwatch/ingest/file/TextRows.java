package org.propwatch.ingest.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.TextInput;

/** Splits delimited text a line at a time, so that a stray quote spoils one row and not the rest of the file. */
final class TextRows implements Rows {
    /** As the separator, it leaves each line whole, quotes and all. */
    static final char UNSPLIT = '\n';

    private static final int MAX_LINE_CHARS = 1 << 20;
    private static final int LOOK_AHEAD_LINES = 200;
    private static final int MAX_LINES_IN_A_CELL = 10;
    private static final Pattern DECLARED_SEPARATOR = Pattern.compile("\"?sep=(.)\"?", Pattern.CASE_INSENSITIVE);
    private static final Pattern DATED_CELL =
            Pattern.compile("(?:^|[,;|\\t])[\" ]*+(?:\\d{1,4}[-/. ]\\w{1,9}[-/. ]\\d|\\d{10}|\\d\\d?:\\d\\d)");

    private final FileChannel file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 16];
    private final Deque<String> ahead = new ArrayDeque<>();
    private final char separator;

    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private boolean endsMidLine;
    private boolean encodingGuessed;
    private long unfinishedLine = -1;
    private long line;

    /** @param stated the separator, {@link #UNSPLIT}, or null to detect it */
    TextRows(Path path, boolean gzipped, @Nullable Charset encoding, @Nullable Character stated) throws IOException {
        file = FileChannel.open(path);
        try {
            InputStream bytes = Channels.newInputStream(file);
            reader = TextInput.open(
                    gzipped ? new GZIPInputStream(bytes, 1 << 16) : bytes, encoding, () -> encodingGuessed = true);
            lookAhead(LOOK_AHEAD_LINES);
        } catch (IOException | BadInputException e) {
            file.close();
            throw e;
        }
        separator = stated != null ? stated : detectSeparator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (lookAhead(1); !ahead.isEmpty(); lookAhead(1)) {
            String text = ahead.remove();
            long startsOn = ++line;
            boolean unfinished = endsMidLine && ahead.isEmpty();
            Row row = new Row(
                    startsOn,
                    separator == UNSPLIT || text.indexOf('"') < 0 ? split(text) : splitQuoted(text, unfinished));
            if (unfinished && (!text.endsWith("\"") || parse(text) == null)) {
                unfinishedLine = startsOn;
            }
            if (row.width() > 0
                    && !(startsOn == 1 && DECLARED_SEPARATOR.matcher(text).matches())) {
                return row;
            }
        }
        return null;
    }

    private List<String> split(String text) {
        List<String> cells = new ArrayList<>();
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
            cells.add(TextInput.trim(text.substring(from, to)));
            from = to + 1;
        }
        cells.add(TextInput.trim(text.substring(from)));
        return cells;
    }

    private List<String> splitQuoted(String text, boolean unfinished) throws IOException {
        List<String> cells = parse(text);
        if (cells != null) {
            return cells;
        }
        if (unfinished) {
            // A separator inside the open quote must not start another cell. The quote stays, so that it is no number.
            cells = requireNonNull(parse(text + '"'));
            cells.add('"' + cells.remove(cells.size() - 1));
            return cells;
        }
        // An open quote is a cell with line breaks in it, unless the next row starts before it closes.
        lookAhead(MAX_LINES_IN_A_CELL);
        StringBuilder joined = new StringBuilder(text);
        int taken = 0;
        for (String following : List.copyOf(ahead)) {
            if (++taken > MAX_LINES_IN_A_CELL || DATED_CELL.matcher(following).find()) {
                break;
            }
            cells = parse(joined.append(' ').append(following).toString());
            if (cells != null) {
                for (; taken > 0; taken--, line++) {
                    ahead.remove();
                }
                return cells;
            }
        }
        return splitUnwrapped(text);
    }

    private List<String> splitUnwrapped(String text) {
        List<String> cells = split(text);
        cells.replaceAll(TextRows::unwrapped);
        return cells;
    }

    /** The cells of a line that has quotes in it, or null if one is left open. */
    private @Nullable List<String> parse(String text) {
        // Loggers quote a cell in every row, and a parser for each would slow their files.
        List<String> plain = splitUnwrapped(text);
        if (plain.stream().noneMatch(cell -> cell.contains("\""))) {
            return plain;
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.iterator().next().stream().map(TextInput::trim).collect(toCollection(ArrayList::new));
        } catch (IOException | UncheckedIOException leftOpen) {
            return null;
        }
    }

    /** Without its quotes, if it is wholly in a pair and has no other. */
    private static String unwrapped(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '"' && cell.indexOf('"', 1) == cell.length() - 1
                ? TextInput.trim(cell.substring(1, cell.length() - 1))
                : cell;
    }

    /** A comma wins only when nothing else separates the lines, since it may be a decimal mark. */
    private char detectSeparator() {
        Matcher declared = DECLARED_SEPARATOR.matcher(ahead.isEmpty() ? "" : ahead.element());
        if (declared.matches()) {
            return declared.group(1).charAt(0);
        }
        List<String> lines =
                ahead.stream().map(text -> text.replaceAll("\"[^\"]*+\"", "")).toList();
        char best = ',';
        long most = 0;
        for (char candidate : new char[] {'\t', ';', '|', ','}) {
            long count =
                    lines.stream().filter(text -> text.indexOf(candidate) >= 0).count();
            if (count > (candidate == ',' ? most * 3 / 2 : most)) {
                best = candidate;
                most = count;
            }
        }
        return best;
    }

    private void lookAhead(int lines) throws IOException {
        while (ahead.size() < lines) {
            String text = readLine();
            if (text == null) {
                return;
            }
            ahead.add(text);
        }
    }

    /** Unlike {@link BufferedReader#readLine}, stops before a file with no line breaks fills the memory. */
    private @Nullable String readLine() throws IOException {
        StringBuilder text = new StringBuilder(0);
        while (text.length() <= MAX_LINE_CHARS) {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, reader.read(buffer));
                if (limit == 0) {
                    endsMidLine |= !text.isEmpty();
                    return text.isEmpty() ? null : text.toString();
                }
            }
            if (afterCarriageReturn && buffer[position] == '\n') {
                position++;
            }
            afterCarriageReturn = false;
            int from = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            String part = new String(buffer, from, position - from);
            if (position < limit) {
                afterCarriageReturn = buffer[position++] == '\r';
                return text.isEmpty() ? part : text + part;
            }
            text.append(part);
        }
        throw new BadInputException("line " + (line + ahead.size() + 1)
                + " is over a million characters long, so this is not a table of readings");
    }

    @Override
    public double progress() throws IOException {
        return file.position() / (double) Math.max(1, file.size());
    }

    @Override
    public long unfinishedLine() {
        return unfinishedLine;
    }

    @Override
    public boolean isEncodingGuessed() {
        return encodingGuessed;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
