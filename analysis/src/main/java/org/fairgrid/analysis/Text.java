package org.fairgrid.analysis;

/** Makes text that comes from users safe to print. */
public final class Text {
    private Text() {}

    /** One line that cannot steer a terminal or forge a log entry: control characters become visible escapes. */
    public static String printable(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean reordersOrBreaks = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || reordersOrBreaks) {
                line.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                line.append(c);
            }
        }
        return line.toString();
    }
}
