package dev.conjugo.sparse.internal.format.market;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.SymmetryType;
import dev.conjugo.sparse.internal.format.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The banner, the comments and the size line.
 *
 * @param indices how many indices an entry has: 2, 1 in a sparse vector, 0 in an array
 * @param entries how many entries must follow
 */
record Header(
        int indices,
        boolean pattern,
        SymmetryType symmetry,
        int rows,
        int columns,
        int entries,
        List<String> comments) {

    /** Comments past this many characters are skipped, not kept. */
    private static final int COMMENT_CHARACTERS = 1 << 16;

    private static final String BANNER = "a banner such as '%%MatrixMarket matrix coordinate real general'";

    static Header read(Lines lines) throws IOException {
        List<String> comments = new ArrayList<>();
        String line = nextContent(lines, comments, true);
        long at = lines.number();
        List<String> banner = Lines.words(line.toLowerCase(Locale.ROOT));
        if (banner.size() != 5
                || !(banner.get(0).equals("%%matrixmarket") || banner.get(0).equals("%matrixmarket"))) {
            throw Malformed.expected(at, BANNER, line);
        }
        boolean vector = choose(banner.get(1), at, "matrix", "vector") == 1;
        boolean array = choose(banner.get(2), at, "coordinate", "array") == 1;
        if (banner.get(3).equals("complex")) {
            throw Malformed.complex(at);
        }
        boolean pattern = choose(banner.get(3), at, "pattern", "real", "double", "integer", "unsigned-integer") == 0;
        SymmetryType symmetry =
                switch (choose(banner.get(4), at, "general", "skew-symmetric", "symmetric", "hermitian")) {
                    case 0 -> SymmetryType.GENERAL;
                    case 1 -> SymmetryType.SKEW;
                    default -> SymmetryType.SYMMETRIC;
                };
        if (vector && symmetry != SymmetryType.GENERAL) {
            throw Malformed.expected(at, "'general' for a vector", banner.get(4));
        }
        if (array && pattern) {
            throw Malformed.expected(at, "'real' or 'integer' for an array", banner.get(3));
        }

        List<String> names = new ArrayList<>(vector ? List.of("rows") : List.of("rows", "columns"));
        if (!array) {
            names.add("entries");
        }
        int[] sizes = sizes(nextContent(lines, comments, false), names, lines.number());
        int rows = sizes[0];
        int columns = vector ? 1 : sizes[1];
        symmetry.requireShape(rows, columns, lines.number());
        if (array) {
            long full = Limits.size((long) rows * columns, "entries", lines.number());
            long stored = symmetry == SymmetryType.GENERAL
                    ? full
                    : (full + (symmetry == SymmetryType.SKEW ? -rows : rows)) / 2;
            return new Header(0, false, symmetry, rows, columns, (int) stored, comments);
        }
        int entries = sizes[sizes.length - 1];
        Limits.requireBacked(Math.max(rows, columns), "rows or columns", entries, lines.number());
        return new Header(vector ? 1 : 2, pattern, symmetry, rows, columns, entries, comments);
    }

    /** Returns whether a line is a banner, even a malformed one. */
    static boolean isBanner(String line) {
        String lower = Lines.strip(line).toLowerCase(Locale.ROOT);
        return lower.startsWith("%matrixmarket")
                || lower.startsWith("%%matrix")
                || (lower.startsWith("%%") && (lower.contains(" coordinate ") || lower.contains(" array ")));
    }

    /** Returns the words of a line that come before any comment. */
    static List<String> words(String line) {
        int comment = line.indexOf('%');
        return Lines.words(comment < 0 ? line : line.substring(0, comment));
    }

    /** Returns the value of a token of digits, at most {@link Long#MAX_VALUE}, or -1 for any other token. */
    static long wholeNumber(String token) {
        long value = -1;
        for (int i = token.startsWith("+") ? 1 : 0; i < token.length(); i++) {
            int digit = token.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value > Integer.MAX_VALUE ? Long.MAX_VALUE : 10 * Math.max(value, 0) + digit;
        }
        return value;
    }

    private static String nextContent(Lines lines, List<String> comments, boolean banner) throws IOException {
        long kept = 0;
        for (String line; (line = lines.next()) != null; ) {
            String text = Lines.strip(line);
            if (text.isEmpty()) {
                continue;
            }
            if (text.charAt(0) != '%' || (banner && isBanner(text))) {
                return text;
            }
            kept += text.length();
            if (kept <= COMMENT_CHARACTERS) {
                comments.add(Malformed.printable(Lines.strip(text.substring(1))));
            }
        }
        throw lines.endedBefore(banner ? BANNER : "the size line");
    }

    private static int choose(String word, long line, String... choices) throws Malformed {
        int index = List.of(choices).indexOf(word);
        if (index < 0) {
            throw Malformed.expected(line, "one of '" + String.join("', '", choices) + "' in the banner", word);
        }
        return index;
    }

    private static int[] sizes(String text, List<String> names, long line) throws Malformed {
        List<String> words = words(text);
        if (words.size() != names.size()) {
            throw Malformed.expected(line, "the size line '" + String.join(" ", names) + "'", text);
        }
        int[] sizes = new int[words.size()];
        for (int i = 0; i < sizes.length; i++) {
            long size = wholeNumber(words.get(i));
            if (size < 0 || size > Csr.MAX_SIZE) {
                throw Malformed.expected(line, "from 0 to " + Csr.MAX_SIZE + " " + names.get(i), words.get(i));
            }
            sizes[i] = (int) size;
        }
        return sizes;
    }
}
