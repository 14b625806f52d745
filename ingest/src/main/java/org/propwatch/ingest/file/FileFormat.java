package org.propwatch.ingest.file;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises one kind of file by its first rows. */
interface FileFormat {
    /** Where the file keeps its readings, or null if it is not of this kind. */
    @Nullable
    Table recognise(List<Row> head);
}
