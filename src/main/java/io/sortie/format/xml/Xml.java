package io.sortie.format.xml;

import io.sortie.data.BadInputException;
import io.sortie.format.text.Utf8Input;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a document element by element, in bounded memory. It resolves no entity and opens no other file. Prefixes are
 * dropped from names, and need not be declared, as in many track files they are not.
 */
public final class Xml {
    private static final int DEEPEST_NESTING = 100;
    private static final int MOST_NAMES = 10_000;
    private static final int LONGEST_TEXT_CHARACTERS = 1 << 15;

    /** The parser holds a whole tag, comment or CDATA section in memory. */
    private static final int LONGEST_PIECE_BYTES = 4 << 20;

    private static final int PROLOG_BYTES = 1 << 12;
    private static final Pattern ENCODING =
            Pattern.compile("<\\?xml[^>]*encoding=[\"']((?i)ISO-8859-1|windows-1252)[\"']");
    private static final Pattern TAG = Pattern.compile("<(?:[\\w.-]++:)?([\\w.-]++)[\\s>/]");

    /** The document is not well formed from here on. */
    public static final class Malformed extends Exception {
        private static final long serialVersionUID = 1L;

        Malformed(Throwable cause) {
            super(cause);
        }
    }

    private final Metered source;
    private final XMLStreamReader reader;
    private final Set<String> names = new HashSet<>();
    private final List<String> open = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private boolean start;
    private boolean closing;
    private int line = 1;

    /**
     * From UTF-8, or from the Western code page that the document declares.
     *
     * @throws BadInputException if it declares a document type
     */
    public Xml(InputStream in) throws IOException, Malformed {
        PushbackInputStream stream = new PushbackInputStream(in, PROLOG_BYTES);
        byte[] head = stream.readNBytes(PROLOG_BYTES);
        String prolog = new String(head, StandardCharsets.ISO_8859_1);
        // A byte-order mark or a blank line before the declaration would be an error.
        int first = Math.max(0, prolog.indexOf('<'));
        stream.unread(head, first, head.length - first);
        if (prolog.contains("<!DOCTYPE")
                && !prolog.substring(0, prolog.indexOf("<!DOCTYPE")).contains("<![CDATA[")) {
            throw documentType();
        }
        Matcher declared = ENCODING.matcher(prolog);
        Charset charset = declared.find() ? Charset.forName(declared.group(1)) : StandardCharsets.UTF_8;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        source = new Metered(stream);
        try {
            reader = factory.createXMLStreamReader(new InputStreamReader(source, charset));
        } catch (XMLStreamException e) {
            throw source.explain(e);
        }
    }

    /** The name of the first element in the first bytes of an input; empty if they do not begin as XML does. */
    public static String root(byte[] head) {
        String text = new String(Utf8Input.of(head), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip();
        Matcher tag = TAG.matcher(text);
        for (int at = text.startsWith("<") ? 0 : -1; at >= 0; at = text.indexOf('<', at + 1)) {
            if (text.startsWith("<!--", at)) {
                int end = text.indexOf("-->", at);
                at = end < 0 ? text.length() : end;
            } else if (tag.region(at, text.length()).lookingAt()) {
                return tag.group(1);
            }
        }
        return "";
    }

    /**
     * Moves to the next start or end of an element. False at the end of the document.
     *
     * @throws BadInputException beyond a limit
     */
    public boolean next() throws IOException, Malformed {
        if (closing) {
            open.remove(open.size() - 1);
            closing = false;
        }
        text.setLength(0);
        while (true) {
            switch (event()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    enter();
                    return true;
                }
                case XMLStreamConstants.END_ELEMENT -> {
                    start = false;
                    closing = true;
                    return true;
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    text.append(
                            reader.getTextCharacters(),
                            reader.getTextStart(),
                            Math.min(reader.getTextLength(), LONGEST_TEXT_CHARACTERS - text.length()));
                case XMLStreamConstants.PROCESSING_INSTRUCTION -> count(reader.getPITarget());
                case XMLStreamConstants.DTD -> throw documentType();
                case XMLStreamConstants.END_DOCUMENT -> {
                    return false;
                }
                default -> {}
            }
        }
    }

    /** Whether this is an element's start, and not its end. */
    public boolean isStart() {
        return start;
    }

    public String name() {
        return open.get(open.size() - 1);
    }

    /** The name of the element around this one; empty for the root. */
    public String parent() {
        return open.size() < 2 ? "" : open.get(open.size() - 2);
    }

    /** At an element's end, the text since the tag before, cut at 32,768 characters. */
    public String text() {
        return text.toString();
    }

    /** At an element's start; empty if it has no such attribute. */
    public String attribute(String name) {
        for (int at = 0; at < reader.getAttributeCount(); at++) {
            if (local(reader.getAttributeLocalName(at)).equals(name)) {
                return reader.getAttributeValue(at);
            }
        }
        return "";
    }

    /** At an element's start. */
    public List<String> attributeNames() {
        return IntStream.range(0, reader.getAttributeCount())
                .mapToObj(at -> local(reader.getAttributeLocalName(at)))
                .toList();
    }

    /** For a note, such as "line 12". */
    public String place() {
        return "line " + line;
    }

    private int event() throws IOException, Malformed {
        source.sinceEvent = 0;
        try {
            int event = reader.next();
            line = Math.max(line, reader.getLocation().getLineNumber());
            return event;
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK lacks the words for some faults in a document type.
            throw source.explain(e);
        }
    }

    private void enter() {
        count(reader.getLocalName());
        for (int at = 0; at < reader.getAttributeCount(); at++) {
            count(reader.getAttributePrefix(at) + reader.getAttributeLocalName(at));
        }
        open.add(local(reader.getLocalName()));
        if (open.size() > DEEPEST_NESTING) {
            throw new BadInputException(
                    "its XML is nested beyond the limit of " + DEEPEST_NESTING + "; check that this is a recording");
        }
        start = true;
    }

    /** The parser remembers every name. */
    private void count(String name) {
        if (names.add(name) && names.size() > MOST_NAMES) {
            throw new BadInputException("its XML has more than the limit of " + MOST_NAMES
                    + " different names; check that this is a recording");
        }
    }

    private static String local(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private static BadInputException documentType() {
        return new BadInputException(
                "its XML has a DOCTYPE, which could name other files and which no recording needs; remove it");
    }

    /** Stops a piece with no end, and keeps a failure to read apart from a fault in the XML. */
    private static final class Metered extends FilterInputStream {
        long sinceEvent;
        private @Nullable IOException failure;

        Metered(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (sinceEvent > LONGEST_PIECE_BYTES) {
                throw new BadInputException("its XML has a tag or comment longer than the limit of "
                        + (LONGEST_PIECE_BYTES >> 20) + " MB; check that this is a recording");
            }
            try {
                int count = in.read(bytes, offset, length);
                sinceEvent += Math.max(0, count);
                return count;
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }

        Malformed explain(Exception fault) throws IOException {
            if (failure != null) {
                throw failure;
            }
            return new Malformed(fault);
        }
    }
}
