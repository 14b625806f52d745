package org.propwatch.ingest.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.TimedValues;

/**
 * The bytes of one block of readings. Each reading is the milliseconds since the one before (for the first, since 1970) as an unsigned LEB128, and then
 * its value as a big-endian IEEE 754 double. The CRC-32C of all that comes last, big-endian. This is a stored format: never change it.
 */
final class Packing {
    private static final int MOST_BYTES_EACH = 10 + Double.BYTES;

    private Packing() {}

    /** @param to the position after the last */
    static byte[] pack(TimedValues readings, int from, int to) {
        ByteBuffer bytes = ByteBuffer.allocate(MOST_BYTES_EACH * (to - from) + Integer.BYTES);
        long lastMs = 0;
        for (int i = from; i < to; i++) {
            long gapMs = readings.timeMs(i) - lastMs;
            lastMs = readings.timeMs(i);
            for (; (gapMs & ~127L) != 0; gapMs >>>= 7) {
                bytes.put((byte) (gapMs | 128));
            }
            // Adding 0 turns -0 into 0, as the journal and the archive do.
            bytes.put((byte) gapMs).putDouble(readings.value(i) + 0.0);
        }
        bytes.putInt(checksum(bytes.array(), bytes.position()));
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    /** Null if the bytes are not as they were written. SQLite would not notice, and a changed bit still reads as a number. */
    static @Nullable TimedValues unpack(byte[] packed) {
        int length = packed.length - Integer.BYTES;
        if (length <= 0 || ByteBuffer.wrap(packed).getInt(length) != checksum(packed, length)) {
            return null;
        }
        TimedValues readings = new TimedValues(packed.length / (1 + Double.BYTES));
        long timeMs = 0;
        for (ByteBuffer bytes = ByteBuffer.wrap(packed, 0, length); bytes.hasRemaining(); ) {
            byte part = -1;
            for (int shift = 0; part < 0; shift += 7) {
                part = bytes.get();
                timeMs += (part & 127L) << shift;
            }
            readings.add(timeMs, bytes.getDouble());
        }
        return readings;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
