package org.propwatch.ingest.file;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.DateOrder;
import org.propwatch.ingest.text.Numbers;

/**
 * What the user says about a file, for the things it does not say itself.
 *
 * @param zone for times with no offset; UTC if neither this nor the file gives one
 */
public record ReadOptions(
        @Nullable ZoneId zone, @Nullable DateOrder dateOrder, Numbers.@Nullable DecimalMark decimalMark) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null);
}
