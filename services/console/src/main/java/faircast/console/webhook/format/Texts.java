package faircast.console.webhook.format;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** Makes text fit for a receiver. Ids, names and notes are other people's words. */
public final class Texts {
    private static final String ELLIPSIS = "…";

    private Texts() {}

    /** For a part of an address. */
    public static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    static String line(String text) {
        return text.replaceAll("[\\p{Cc}\\s]+", " ").strip();
    }

    /** At most so many characters, ending with an ellipsis if some were cut. It splits no surrogate pair. */
    static String cut(String text, int maxLength) {
        if (text.length() <= maxLength) {
            return text;
        }
        int end = maxLength - ELLIPSIS.length();
        return text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + ELLIPSIS;
    }

    /** Chat services read {@code <...>} as a link or a mention. */
    static String inert(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** The limit is on the escaped text, and no escape is left half cut. */
    static String inert(String text, int maxLength) {
        return cut(inert(text), maxLength).replaceFirst("&[a-z]*" + ELLIPSIS + "$", ELLIPSIS);
    }
}
