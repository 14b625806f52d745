package org.propwatch.analysis.sitefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.propwatch.analysis.drawing.Drawing;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.BadInputException;

/** Opens a DXF file, and reads no more of it than a drawing may have. */
@Internal
public final class DrawingFile {
    private DrawingFile() {}

    public static Drawing read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new Drawing(in.readNBytes(Drawing.MOST_BYTES + 1));
        } catch (IOException e) {
            throw new BadInputException(
                    e instanceof NoSuchFileException
                            ? "there is no such file"
                            : "it cannot be read: " + e.getMessage());
        }
    }
}
