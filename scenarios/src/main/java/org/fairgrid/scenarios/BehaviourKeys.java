package org.fairgrid.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads a {@code behaviour}: a list of items, each with the keys of its own type. */
final class BehaviourKeys {
    static final Type<Block> ITEM = new Item();
    static final Type<List<Block>> LIST = new Items();

    private BehaviourKeys() {}

    static List<BehaviourSpec> read(Block owner, Key<List<Block>> key) {
        List<BehaviourSpec> specs =
                owner.get(key).stream().map(BehaviourKeys::spec).toList();
        if (specs.stream().filter(spec -> spec.type().equals("cartel")).count() > 1) {
            owner.refuse(key, "a follower can be in one cartel only");
        }
        return specs;
    }

    static BehaviourSpec spec(Block item) {
        Map<String, Object> parameters = item.resolved();
        parameters.replaceAll((name, value) -> value instanceof Block inner ? inner.resolved() : value);
        parameters.computeIfPresent("plans", (name, items) -> HumanPlans.of((List<?>) items));
        return new BehaviourSpec(String.valueOf(parameters.remove("type")), parameters, item.place(), item.path());
    }

    private record Item() implements Type<Block> {
        @Override
        public String allowed() {
            return "a behaviour, such as {type: inattentive, attention: 0.3}";
        }

        @Override
        public Block read(Node node, String path, Reading reading) {
            Node item = node instanceof Node.Scalar && !node.isNull()
                    ? new Node.Mapping(node.place(), Map.of("type", new Node.Entry(node.place(), node)))
                    : node;
            if (!(item instanceof Node.Mapping mapping)) {
                throw mismatch(node, path);
            }
            Shape shape = shapeOf(mapping, path);
            Block block = Block.of(shape, mapping, path, reading);
            for (Key<?> key : shape.keys()) {
                if (!key.name().equals(BehaviourTypes.FOLDER)) {
                    block.get(key);
                }
            }
            BehaviourTypes.completeProgram(shape, block);
            return block;
        }

        @Override
        public Map<String, Object> schema() {
            Set<String> types = BehaviourTypes.descriptions().keySet();
            List<Object> spellings = new ArrayList<>(List.of(Schemas.of("enum", List.copyOf(types))));
            types.forEach(type ->
                    spellings.add(Schemas.block(BehaviourTypes.shape(type).orElseThrow())));
            return Schemas.named("behaviour", Schemas.of("anyOf", spellings));
        }

        private static Shape shapeOf(Node.Mapping item, String path) {
            Set<String> known = BehaviourTypes.descriptions().keySet();
            Node.Entry entry = item.entries().get("type");
            if (entry == null || !(entry.value() instanceof Node.Scalar type) || type.isNull()) {
                throw item.place().refusal(path + ".type", "missing; expected one of " + Words.list(known));
            }
            return BehaviourTypes.shape(type.text().toLowerCase(Locale.ROOT))
                    .orElseThrow(() -> entry.place()
                            .refusal(
                                    path + ".type",
                                    "unknown behaviour " + type.shown() + "; " + Words.choices(type.text(), known)));
        }

        @Override
        public Block standIn(Reading reading) {
            return Block.standIn(new Shape(), reading);
        }
    }

    /** A single behaviour may stand without its list. */
    private record Items() implements Type<List<Block>> {
        @Override
        public String allowed() {
            return "a list of behaviours";
        }

        @Override
        public List<Block> read(Node node, String path, Reading reading) {
            return node instanceof Node.Sequence
                    ? Types.list(ITEM).read(node, path, reading)
                    : List.of(ITEM.read(node, path, reading));
        }

        @Override
        public List<Block> standIn(Reading reading) {
            return List.of();
        }

        @Override
        public Map<String, Object> schema() {
            return Schemas.of("anyOf", List.of(Types.list(ITEM).schema(), ITEM.schema()));
        }
    }
}
