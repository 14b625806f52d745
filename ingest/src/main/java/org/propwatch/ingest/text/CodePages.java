package org.propwatch.ingest.text;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.propwatch.ingest.reading.BadInputException;

/**
 * Text that is not Unicode does not say which code page it is in. A few names are too little to tell Chinese from Korean,
 * but enough to tell either from a Western European language, so that the user can be asked.
 */
public final class CodePages {
    /** For messages that ask which. */
    public static final String CHOICES =
            "windows-1251 (Cyrillic), windows-1250 (Central European), shift_jis, gbk, big5, euc-kr, or windows-1252 if it is right as shown";

    /** What Windows-1252 makes of the bytes above 127. */
    private static final String HIGH = "[\u00a1-\u00ff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]";

    private static final String BEYOND = "[^\\x00-\u017f" + HIGH + "]";

    private static final Pattern NEVER_WESTERN = Pattern.compile(String.join(
            "|",
            "[\ufffdƒ†‡ˆ˜¤¦¨¬¯¸¶]",
            HIGH + "{4}",
            // Polish letters, which become signs in the middle of a word. A cubic metre is no such thing.
            "[a-zA-Z][¹¿¥£¾¼]++[a-zA-Z]|[a-ln-zA-Z]³[a-z]",
            // Bytes that happen to be UTF-8, beside one that is not.
            BEYOND + HIGH + "|(?![µ°])" + HIGH + BEYOND));
    private static final Pattern WORD = Pattern.compile("[a-zA-Z\\P{ASCII}&&[^\u00a0]]{2,}+");
    private static final Pattern WESTERN_ALL_THE_SAME = Pattern.compile("[Øøµ°±²³¼½¾×·–—…‰€]++|[Þþ][áóúæ]");
    private static final Pattern PUNCTUATION_AROUND = Pattern.compile("^[«“‘„–—]|[»”’“…–—]$");
    private static final Pattern ONE_HIGH = Pattern.compile(HIGH);

    /** What Windows saves under these names has more characters than the standards of the same name. */
    private static final Map<String, String> AS_WINDOWS_MEANS_IT = Map.of(
            "Shift_JIS", "windows-31j",
            "GB2312", "GB18030",
            "GBK", "GB18030",
            "Big5", "x-windows-950",
            "EUC-KR", "x-windows-949");

    private CodePages() {}

    /** @throws BadInputException if there is no such encoding */
    public static Charset named(String name) {
        try {
            Charset charset = Charset.forName(name.strip().replaceFirst("(?i)^(?:cp-?)?(932|936|949|950)$", "ms$1"));
            return Charset.forName(AS_WINDOWS_MEANS_IT.getOrDefault(charset.name(), charset.name()));
        } catch (IllegalArgumentException unknown) {
            throw new BadInputException(BadInputException.quote(name)
                    + " is not an encoding. Use a name such as utf-8, windows-1251, shift_jis or gbk");
        }
    }

    /** Whether text that was taken for Windows-1252 reads like no language that is written in it. */
    public static boolean looksGarbled(String text) {
        return !isAscii(text)
                && (NEVER_WESTERN.matcher(text).find()
                        || WORD.matcher(text).results().map(MatchResult::group).anyMatch(CodePages::isMostlyAccents));
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    private static boolean isMostlyAccents(String written) {
        String word = PUNCTUATION_AROUND.matcher(written).replaceAll("");
        return word.length() > 1
                && 4 * ONE_HIGH.matcher(word).results().count() >= 3L * word.length()
                && !WESTERN_ALL_THE_SAME.matcher(word).matches();
    }
}
