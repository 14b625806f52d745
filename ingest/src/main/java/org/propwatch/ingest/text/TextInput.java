package org.propwatch.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes UTF-8, UTF-16 and Windows-1252, with or without a byte-order mark, without being told which. */
public final class TextInput {
    private TextInput() {}

    public static Reader open(InputStream source) throws IOException {
        return open(source, null, () -> {});
    }

    /**
     * @param stated the encoding, unless a byte-order mark says otherwise; null to detect it
     * @param guessing is run whenever text is taken as Windows-1252, which may be wrong: see {@link CodePages}
     */
    public static Reader open(InputStream source, @Nullable Charset stated, Runnable guessing) throws IOException {
        BufferedInputStream in = new BufferedInputStream(source, 1 << 16);
        in.mark(4);
        byte[] head = Arrays.copyOf(in.readNBytes(4), 4);
        in.reset();
        int firstTwo = (head[0] & 0xff) << 8 | (head[1] & 0xff);
        if ((firstTwo == 0xfffe && head[2] == 0 && head[3] == 0)
                || ByteBuffer.wrap(head).getInt() == 0xfeff) {
            return new InputStreamReader(in, Charset.forName("UTF-32"));
        }
        if (firstTwo == 0xfffe || firstTwo == 0xfeff) {
            return new InputStreamReader(in, StandardCharsets.UTF_16);
        }
        if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
            return new InputStreamReader(in, StandardCharsets.UTF_16LE);
        }
        if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
            return new InputStreamReader(in, StandardCharsets.UTF_16BE);
        }
        if (firstTwo == 0xefbb && head[2] == (byte) 0xbf) {
            in.skipNBytes(3);
        } else if (stated != null) {
            return new InputStreamReader(in, stated);
        }
        return new InputStreamReader(in, new Utf8OrWindows(guessing));
    }

    public static String decode(byte[] bytes) {
        return decode(bytes, null, () -> {});
    }

    /** The whole text, as {@link #open(InputStream, Charset, Runnable)} reads it. */
    public static String decode(byte[] bytes, @Nullable Charset stated, Runnable guessing) {
        try (Reader reader = open(new ByteArrayInputStream(bytes), stated, guessing)) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Strips white space, including the non-breaking and zero-width kinds that pasting leaves behind. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    public static boolean isBlank(char c) {
        if (c > ' ' && c < 0x7f) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b' || c == '\u001a';
    }

    /** Decides byte by byte, because the first accented letter may come a gigabyte into a file. */
    private static final class Utf8OrWindows extends CharsetDecoder {
        private static final Charset WINDOWS = Charset.forName("windows-1252");
        private final CharsetDecoder utf8 = UTF_8.newDecoder();

        private final Runnable guessing;

        /** Some pairs of Windows-1252, such as Ø”, are UTF-8 too, so one byte that is not decides for the rest of its cell. */
        private boolean inWindowsCell;

        Utf8OrWindows(Runnable guessing) {
            super(UTF_8, 1, 1);
            this.guessing = guessing;
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            while (true) {
                if (!inWindowsCell) {
                    CoderResult result = utf8.decode(in, out, false);
                    if (!result.isError()) {
                        return result;
                    }
                    guessing.run();
                    inWindowsCell = true;
                }
                if (!in.hasRemaining() || !out.hasRemaining()) {
                    return in.hasRemaining() ? CoderResult.OVERFLOW : CoderResult.UNDERFLOW;
                }
                byte next = in.get();
                out.put(new String(new byte[] {next}, WINDOWS));
                inWindowsCell = "\r\n\t,;|".indexOf(next) < 0;
            }
        }
    }
}
