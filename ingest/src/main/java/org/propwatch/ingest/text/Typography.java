package org.propwatch.ingest.text;

/** Undoes what word processors and East Asian keyboards do to digits, brackets, dashes and spaces. */
public final class Typography {
    private static final String FANCY = "【〔〖〈《⟨﹙﹝❨】〕〗〉》⟩﹚﹞❩\u2212\u2010\u2011\u2012\u2013\ufe63\u2215\u2044";
    private static final String PLAIN = "((((((((()))))))))------//";
    private static final int FULL_WIDTH_SHIFT = '！' - '!';

    private Typography() {}

    /**
     * The text with each such character in its ASCII form, at the same index. Unlike Unicode's own normal forms, it leaves
     * superscripts and fractions alone, which would make 102 of 10².
     */
    public static String plain(String text) {
        char[] changed = null;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                changed = changed == null ? text.toCharArray() : changed;
                changed[i] = plain(changed[i]);
            }
        }
        return changed == null ? text : new String(changed);
    }

    private static char plain(char c) {
        if (c >= '！' && c <= '～') {
            return (char) (c - FULL_WIDTH_SHIFT);
        }
        if (Character.isDigit(c)) {
            return (char) ('0' + Character.digit(c, 10));
        }
        if (TextInput.isBlank(c)) {
            return ' ';
        }
        return FANCY.indexOf(c) < 0 ? c : PLAIN.charAt(FANCY.indexOf(c));
    }
}
