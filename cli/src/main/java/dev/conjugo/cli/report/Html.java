package dev.conjugo.cli.report;

import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Words;

/** Puts untrusted text into a page safely, as markup or as data for its script. */
public final class Html {
    private Html() {}

    /** Returns markup that shows the text as it is, in an element or a quoted attribute. */
    public static String escape(String text) {
        return Words.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Returns an element that holds data for the page's script. */
    static String data(Json json) {
        return "<script type=\"application/json\">" + json.compact() + "</script>";
    }
}
