package org.fairgrid.scenarios.internal.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Builds {@link Node}s from SnakeYAML's events, resolving aliases and merge keys. It never constructs objects. */
public final class YamlParser {
    private static final int MAX_DEPTH = 40;

    /** So many items of a {@link ScalarList} take the memory of one value. */
    private static final int SCALARS_PER_VALUE = 4;

    private static final int SHARED_KEYS = 1000;

    private final TextFile file;
    private final boolean numbered;
    private final Findings findings;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();

    /**
     * One shared string for each key. All followers have the same keys, so this saves most of the memory that keys
     * take.
     */
    private final Map<String, String> keys = new HashMap<>();
    /** The values read so far, with each alias counted as all the values that it stands for. */
    private long values;

    private Place lastPlace;

    private record Anchored(Node node, long values) {}

    private YamlParser(TextFile file, boolean numbered, Findings findings) {
        this.file = file;
        this.numbered = numbered;
        this.findings = findings;
        lastPlace = file.line(0);
        checkLineLengths();
        // The scanner copies the current token each time that it refills its buffer, so a small buffer would make long
        // tokens slow.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(Math.min(file.text().length() + 2, Limits.YAML_LINE / 32))
                .setSchema(new FailsafeSchema())
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        this.events = new ParserImpl(settings, new StreamReader(settings, file.text()));
    }

    public static Node parseFile(TextFile file, Findings findings) {
        return new YamlParser(file, true, findings).parse();
    }

    /** Parses text that is not from a file, and so has no line numbers. */
    public static Node parseValue(String source, String text, Findings findings) {
        return new YamlParser(new TextFile(source, text), false, findings).parse();
    }

    private void checkLineLengths() {
        String text = file.text();
        for (int start = 0, line = 1; start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            if (end - start > Limits.YAML_LINE) {
                throw file.line(numbered ? line : 0)
                        .refusal("a line may have at most " + Limits.YAML_LINE + " characters");
            }
            start = end + 1;
        }
    }

    private Node parse() {
        try {
            return document();
        } catch (MarkedYamlEngineException e) {
            String opened = e.getContextMark()
                    .filter(mark -> numbered)
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw place(e.getProblemMark()).refusal("not valid YAML: " + e.getProblem() + opened + invisibleCause());
        } catch (ReaderException e) {
            long breaks = file.text()
                    .codePoints()
                    .takeWhile(c -> c != e.getCodePoint())
                    .filter(c -> c == '\n')
                    .count();
            throw file.line(numbered ? (int) breaks + 1 : 0)
                    .refusal(String.format(Locale.ROOT, "YAML does not allow the character U+%04X", e.getCodePoint()));
        } catch (YamlEngineException e) {
            throw file.line(0).refusal("not valid YAML: " + e.getMessage());
        }
    }

    /** Text pasted from a web page can look right and still be wrong. */
    private String invisibleCause() {
        int at = file.text().indexOf(":\u00A0");
        if (at < 0) {
            return "";
        }
        long line = 1 + file.text().chars().limit(at).filter(c -> c == '\n').count();
        return "; line " + line + " has a no-break space after its colon, where YAML needs a plain one";
    }

    private Node document() {
        Node root = new Node.Scalar(file.line(0), "", true);
        while (events.hasNext()) {
            if (events.next().getEventId() == Event.ID.DocumentStart) {
                Node next = node(events.next(), 0);
                if (root.isNull()) {
                    root = next;
                } else if (!next.isNull()) {
                    throw next.place().refusal("a second YAML document starts here; only one is allowed");
                }
            }
        }
        return root;
    }

    private Node node(Event event, int depth) {
        Place place = place(event.getStartMark());
        if (depth > MAX_DEPTH) {
            throw place.refusal("values are nested deeper than the " + MAX_DEPTH + " levels allowed");
        }
        if (event instanceof AliasEvent alias) {
            Anchored target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw place.refusal("the alias *" + alias.getAlias().getValue() + " needs a complete anchor before it");
            }
            count(target.values(), place);
            return target.node();
        }
        long before = values;
        // A list or a block counts as three values, since it takes that much memory. So does a new key.
        count(event instanceof ScalarEvent ? 1 : 3, place);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node.Scalar(place, scalar.getValue(), scalar.isPlain());
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(place, depth) : mapping(place, depth);
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
        if (anchors.size() > Limits.ANCHORS) {
            throw place.refusal("at most " + Limits.ANCHORS + " anchors are allowed");
        }
        return node;
    }

    private void count(long more, Place place) {
        values += more;
        if (values > Limits.VALUES) {
            throw place.refusal("a file may hold at most " + Limits.VALUES
                    + " values, with its aliases written out; put long series into CSV files");
        }
    }

    private Node sequence(Place place, int depth) {
        ScalarList.Builder scalars = new ScalarList.Builder();
        Event event = events.next();
        for (;
                event instanceof ScalarEvent item
                        && item.isPlain()
                        && item.getAnchor().isEmpty();
                event = events.next()) {
            Place own = place(item.getStartMark());
            count(scalars.size() % SCALARS_PER_VALUE == 0 ? 1 : 0, own);
            scalars.add(item.getValue(), own.line());
        }
        List<Node> packed = scalars.build(place.source());
        if (event.getEventId() == Event.ID.SequenceEnd) {
            return new Node.Sequence(place, packed.isEmpty() ? List.of() : packed);
        }
        count(packed.size(), place);
        List<Node> items = new ArrayList<>(packed);
        for (; event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            items.add(node(event, depth + 1));
        }
        return new Node.Sequence(place, items);
    }

    private Node mapping(Place place, int depth) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(node(event, depth + 1) instanceof Node.Scalar key)) {
                throw place(event.getStartMark()).refusal("a key must be a word, not a list or a block");
            }
            Node.Entry first =
                    entries.putIfAbsent(shared(key), new Node.Entry(key.place(), node(events.next(), depth + 1)));
            if (first != null) {
                String where = numbered ? " (first on line " + first.place().line() + ")" : "";
                findings.add(key.place().problem(key.text(), "the key is repeated" + where + "; give it once"));
            }
        }
        Node.Entry merge = entries.remove("<<");
        if (merge != null) {
            merge(merge, entries);
        }
        return new Node.Mapping(place, entries);
    }

    private String shared(Node.Scalar key) {
        String known = keys.get(key.text());
        if (known != null) {
            return known;
        }
        count(2, key.place());
        if (keys.size() < SHARED_KEYS) {
            keys.put(key.text(), key.text());
        }
        return key.text();
    }

    private static void merge(Node.Entry merge, Map<String, Node.Entry> entries) {
        for (Node source : merge.value() instanceof Node.Sequence list ? list.items() : List.of(merge.value())) {
            if (!(source instanceof Node.Mapping mapping)) {
                throw merge.place().refusal("<<", "only blocks of keys can be merged; found " + source.shown());
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
    }

    private Place place(Optional<Mark> mark) {
        int line = numbered && mark.isPresent() ? mark.get().getLine() + 1 : 0;
        lastPlace = lastPlace.line() == line ? lastPlace : file.line(line);
        return lastPlace;
    }
}
