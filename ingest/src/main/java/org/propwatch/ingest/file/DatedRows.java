package org.propwatch.ingest.file;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.Stamp;

/** A table's rows, each with its time. In a long text file, a second thread splits and dates the next block while this one is being used. */
final class DatedRows implements AutoCloseable {
    /** Fewer are not worth a thread. */
    private static final int ROWS_BEFORE_READING_AHEAD = 20_000;

    private static final int CHARS_PER_BLOCK = 1 << 17;

    /** @param stamp null if the row has no time, or is not below the header */
    record Dated(Row row, @Nullable Stamp stamp) {}

    /** @param failure what stopped the reading after these rows, which are used first so that errors come in the file's order */
    private record Block(
            List<Dated> rows, boolean last, @Nullable Exception failure) {}

    private final Rows rows;
    private final Table table;
    private long taken;
    private Block block = new Block(List.of(), false, null);
    private Iterator<Dated> left = Collections.emptyIterator();
    private @Nullable ExecutorService thread;
    private @Nullable Future<Block> ahead;

    DatedRows(Rows rows, Table table) {
        this.rows = rows;
        this.table = table;
    }

    /** Null at the end. */
    @Nullable
    Dated next() throws IOException {
        // Other kinds of rows report to a sink as they are read, and a sink is for one thread.
        if (++taken <= ROWS_BEFORE_READING_AHEAD || !(rows instanceof TextRows)) {
            return read();
        }
        while (!left.hasNext() && !block.last) {
            thread = thread != null
                    ? thread
                    : Executors.newSingleThreadExecutor(work -> new Thread(work, "file-reader"));
            block = ahead == null ? readBlock() : await(ahead);
            ahead = block.last ? null : thread.submit(this::readBlock);
            left = block.rows.iterator();
        }
        if (left.hasNext()) {
            return left.next();
        }
        if (block.failure instanceof IOException unreadable) {
            throw unreadable;
        }
        if (block.failure instanceof RuntimeException refused) {
            throw refused;
        }
        return null;
    }

    private @Nullable Dated read() throws IOException {
        Row row = rows.next();
        return row == null ? null : new Dated(row, row.line() > table.lastHeaderLine() ? table.stamp(row) : null);
    }

    private Block readBlock() {
        List<Dated> read = new ArrayList<>();
        try {
            for (long chars = 0; chars < CHARS_PER_BLOCK; ) {
                Dated next = read();
                if (next == null) {
                    return new Block(read, true, null);
                }
                read.add(next);
                for (String cell : next.row.cells()) {
                    chars += 1 + cell.length();
                }
            }
            return new Block(read, false, null);
        } catch (IOException | RuntimeException e) {
            return new Block(read, true, e);
        }
    }

    private static Block await(Future<Block> coming) throws IOException {
        try {
            return coming.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the reading of the file was stopped");
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    /** The rows themselves stay open. */
    @Override
    public void close() {
        if (thread != null) {
            thread.shutdownNow();
        }
    }
}
