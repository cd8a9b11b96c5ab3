package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Communication.Link;
import org.fairgrid.scenarios.Communication.Outage;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** The {@code communication} block. */
final class CommunicationKeys {
    /** A duration of at least one microsecond, which is one tick of the simulated clock. */
    private static final ValueType<Double> SPAN = number(Range.closed(0.001, DelayType.MS.max()));

    private static final ValueType<Double> TIME = number(Range.closed(0, 1e12));

    private static final BlockSchema OUTAGE = new BlockSchema();
    private static final Key<String> PARTY =
            OUTAGE.required("party", ValueTypes.TEXT, "", "A follower's name, `leader`, `grid` or `market`.");
    private static final Key<Double> FROM = OUTAGE.optional("fromMs", TIME, "0", "ms", "When it is cut off.");
    private static final Key<Double> TO = OUTAGE.derived("toMs", TIME, "never", "ms", "When it comes back.");

    private static final BlockSchema LINK = new BlockSchema();
    private static final LinkKeys OWN = new LinkKeys(LINK);

    static final BlockSchema SHAPE = new BlockSchema();
    private static final LinkKeys COMMON = new LinkKeys(SHAPE);
    private static final Key<Map<String, Block>> LINKS = SHAPE.optional(
            "links", new ByParty(), "{}", "", "For each party named, any of the keys above, for its links alone.");
    private static final Key<List<Block>> OUTAGES =
            SHAPE.blocks("outages", OUTAGE, "Times in which a party neither sends nor receives.");
    private static final Key<Double> DEADLINE = SHAPE.derived(
            "deadlineMs",
            SPAN,
            "wait for all",
            "ms",
            "After posting prices, the market waits this long, then uses the last loads that it has.");
    private static final Key<Integer> MAX_STALENESS = SHAPE.derived(
            "maxStaleness",
            ValueTypes.integer(0, 1_000_000),
            "no bound",
            "rounds",
            "How old a load in use may be. Without a deadline, it makes rounds asynchronous.");
    private static final Key<Double> QUORUM = SHAPE.derived(
            "quorum",
            number(Range.SHARE),
            "0.5",
            "",
            "The share of fresh answers that closes an asynchronous round; at least one is needed.");
    private static final Key<Double> RETRY = SHAPE.derived(
            "retryMs", SPAN, "from the link's delay", "ms", "The wait before a request is first sent again.");
    private static final Key<Double> TIMEOUT = SHAPE.derived(
            "timeoutMs",
            number(Range.closed(1, 1e12)),
            "from the delays and outages",
            "ms",
            "The silence after which a party is given up.");

    private CommunicationKeys() {}

    /** The keys of a link, which stand both in the block itself and under each name in {@code links}. */
    private static final class LinkKeys {
        private final Key<DelayType.Given> delay;
        private final Key<Double> loss;
        private final Key<Double> burstShare;
        private final Key<Double> burstMs;
        private final Key<Double> duplicate;
        private final Key<Double> reorder;
        private final Key<Double> reorderMs;

        LinkKeys(BlockSchema shape) {
            ValueType<Double> chance = number(Range.SHARE);
            delay = shape.optional("delayMs", new DelayType(), "0", "ms", "How long each message takes, one way.");
            loss = shape.optional("loss", chance, "0", "", "The chance that a message is lost.");
            burstShare = shape.optional(
                    "burstShare",
                    number(Range.BELOW_ONE),
                    "0",
                    "",
                    "The share of the time in which a link loses everything.");
            burstMs = shape.optional("burstMs", SPAN, "1000", "ms", "The mean length of such a burst.");
            duplicate = shape.optional("duplicate", chance, "0", "", "The chance that a message arrives twice.");
            reorder = shape.optional(
                    "reorder", chance, "0", "", "The chance that a message is held back, so that others pass it.");
            reorderMs = shape.optional("reorderMs", SPAN, "1000", "ms", "The longest that it is held.");
        }

        Link read(Block block) {
            return new Link(
                    block.get(delay).delay(),
                    block.get(loss),
                    block.get(burstShare),
                    block.get(burstMs),
                    block.get(duplicate),
                    block.get(reorder),
                    block.get(reorderMs));
        }

        Link readOver(Block block, Link common) {
            return new Link(
                    block.find(delay).map(DelayType.Given::delay).orElse(common.delay()),
                    block.find(loss).orElse(common.loss()),
                    block.find(burstShare).orElse(common.burstShare()),
                    block.find(burstMs).orElse(common.burstMs()),
                    block.find(duplicate).orElse(common.duplicate()),
                    block.find(reorder).orElse(common.reorder()),
                    block.find(reorderMs).orElse(common.reorderMs()));
        }
    }

    private static final class ByParty implements ValueType<Map<String, Block>> {
        @Override
        public Map<String, Object> schema() {
            return JsonSchemas.of("type", "object", "additionalProperties", JsonSchemas.block(LINK));
        }

        @Override
        public String allowed() {
            return "a block of parties' names";
        }

        @Override
        public Map<String, Block> read(Node node, String path, ReadingContext reading) {
            if (!(node instanceof Node.Mapping mapping)) {
                throw mismatch(node, path);
            }
            Map<String, Block> blocks = new LinkedHashMap<>();
            mapping.entries()
                    .forEach((party, entry) -> blocks.put(
                            party,
                            ValueTypes.block(LINK).read(entry.value(), path + "." + Words.oneLine(party), reading)));
            return blocks;
        }

        @Override
        public Map<String, Block> standIn(ReadingContext reading) {
            return Map.of();
        }
    }

    static Communication read(Block block, List<Follower> followers) {
        List<String> parties = new ArrayList<>(Operators.NAMES);
        followers.forEach(follower -> parties.add(follower.name()));
        Link common = COMMON.read(block);
        Map<String, Link> links = new HashMap<>();
        block.get(LINKS).forEach((party, own) -> {
            unknown(party, parties)
                    .ifPresent(fault ->
                            block.reading().findings().add(own.place(OWN.delay).problem(block.path(LINKS), fault)));
            links.put(party, OWN.readOver(own, common));
        });
        List<Outage> outages =
                block.get(OUTAGES).stream().map(item -> outage(item, parties)).toList();
        return new Communication(common, links, outages, waiting(block));
    }

    private static Outage outage(Block item, List<String> parties) {
        Outage outage =
                new Outage(item.get(PARTY), item.get(FROM), item.find(TO).orElse(Double.POSITIVE_INFINITY));
        item.requireOrder(FROM, TO);
        unknown(outage.party(), parties).ifPresent(fault -> item.refuse(PARTY, fault));
        return outage;
    }

    private static Optional<String> unknown(String party, List<String> parties) {
        return parties.contains(party)
                ? Optional.empty()
                : Optional.of("there is no party " + Words.quote(party) + "; " + Words.choices(party, parties));
    }

    private static Communication.Waiting waiting(Block block) {
        if (block.has(QUORUM) && (block.has(DEADLINE) || !block.has(MAX_STALENESS))) {
            block.refuse(QUORUM, "counts only in asynchronous rounds, which have maxStaleness and no deadlineMs");
        }
        return new Communication.Waiting(
                block.find(DEADLINE).orElse(null),
                block.find(MAX_STALENESS).orElse(null),
                block.find(QUORUM).orElse(Communication.Waiting.FOR_ALL.quorum()),
                block.find(RETRY).orElse(null),
                block.find(TIMEOUT).orElse(null));
    }
}
