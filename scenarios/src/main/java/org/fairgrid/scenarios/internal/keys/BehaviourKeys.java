package org.fairgrid.scenarios.internal.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.values.TypedItems;
import org.fairgrid.scenarios.internal.yaml.Node;

/** Reads a {@code behaviour}: a list of items, each with the keys of its own type. */
public final class BehaviourKeys {
    private static final ValueType<Block> ITEM = new Item();
    static final ValueType<List<Block>> LIST = new Items();

    private BehaviourKeys() {}

    static List<BehaviourSpec> read(Block owner, Key<List<Block>> key) {
        List<BehaviourSpec> specs =
                owner.get(key).stream().map(BehaviourKeys::spec).toList();
        if (specs.stream().filter(spec -> spec.type().equals("cartel")).count() > 1) {
            owner.refuse(key, "a follower can be in one cartel only");
        }
        return specs;
    }

    /** Reads one item on its own, outside any scenario. */
    public static BehaviourSpec readItem(Node item, ReadingContext reading) {
        return spec(ITEM.read(item, "behaviour", reading));
    }

    private static BehaviourSpec spec(Block item) {
        Map<String, Object> parameters = item.resolved();
        parameters.replaceAll((name, value) -> value instanceof Block inner ? inner.resolved() : value);
        parameters.computeIfPresent("plans", (name, items) -> HumanPlans.of((List<?>) items));
        return BehaviourSpecs.create(String.valueOf(parameters.remove("type")), parameters, item.place(), item.path());
    }

    private record Item() implements ValueType<Block> {
        @Override
        public String allowed() {
            return "a behaviour, such as {type: inattentive, attention: 0.3}";
        }

        @Override
        public Block read(Node node, String path, ReadingContext reading) {
            Node item = node instanceof Node.Scalar && !node.isNull()
                    ? new Node.Mapping(node.place(), Map.of("type", new Node.Entry(node.place(), node)))
                    : node;
            if (!(item instanceof Node.Mapping mapping)) {
                throw mismatch(node, path);
            }
            BlockSchema shape = TypedItems.shapeOf(mapping, path, "behaviour", BehaviourTypes.shapes());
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
            Map<String, BlockSchema> shapes = BehaviourTypes.shapes();
            List<Object> spellings = new ArrayList<>(List.of(JsonSchemas.of("enum", List.copyOf(shapes.keySet()))));
            shapes.values().forEach(shape -> spellings.add(JsonSchemas.block(shape)));
            return JsonSchemas.named("behaviour", JsonSchemas.of("anyOf", spellings));
        }

        @Override
        public Block standIn(ReadingContext reading) {
            return Block.standIn(new BlockSchema(), reading);
        }
    }

    /** A list of behaviours. A single one may be written without the list. */
    private record Items() implements ValueType<List<Block>> {
        @Override
        public String allowed() {
            return "a list of behaviours";
        }

        @Override
        public List<Block> read(Node node, String path, ReadingContext reading) {
            return node instanceof Node.Sequence
                    ? ValueTypes.list(ITEM).read(node, path, reading)
                    : List.of(ITEM.read(node, path, reading));
        }

        @Override
        public List<Block> standIn(ReadingContext reading) {
            return List.of();
        }

        @Override
        public Map<String, Object> schema() {
            return JsonSchemas.of("anyOf", List.of(ValueTypes.list(ITEM).schema(), ITEM.schema()));
        }
    }
}
