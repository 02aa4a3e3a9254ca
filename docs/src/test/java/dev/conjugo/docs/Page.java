package dev.conjugo.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A parsed Markdown file. */
record Page(Node document) {
    static Page read(Path file) throws IOException {
        return new Page(Parser.builder().build().parse(Files.readString(file)));
    }

    List<String> javaBlocks() {
        return all(FencedCodeBlock.class)
                .filter(block -> block.getInfo().equals("java"))
                .map(FencedCodeBlock::getLiteral)
                .toList();
    }

    /** Returns the destinations of links and images. */
    List<String> links() {
        return Stream.concat(
                        all(Link.class).map(Link::getDestination),
                        all(Image.class).map(Image::getDestination))
                .toList();
    }

    /** Returns the fragments that lead to headings, as GitHub spells them. */
    List<String> anchors() {
        Map<String, Integer> uses = new HashMap<>();
        return all(Heading.class)
                .map(heading -> tree(heading).map(Page::text).collect(Collectors.joining()))
                .map(title -> title.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .map(anchor -> {
                    int earlier = uses.merge(anchor, 1, Integer::sum) - 1;
                    return earlier == 0 ? anchor : anchor + "-" + earlier;
                })
                .toList();
    }

    private <T> Stream<T> all(Class<T> kind) {
        return tree(document).filter(kind::isInstance).map(kind::cast);
    }

    private static Stream<Node> tree(Node node) {
        Stream<Node> children = Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext);
        return Stream.concat(Stream.of(node), children.flatMap(Page::tree));
    }

    private static String text(Node node) {
        return node instanceof Text text ? text.getLiteral() : node instanceof Code code ? code.getLiteral() : "";
    }
}
