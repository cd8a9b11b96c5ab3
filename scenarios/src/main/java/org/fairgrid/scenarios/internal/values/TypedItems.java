package org.fairgrid.scenarios.internal.values;

import java.util.Locale;
import java.util.Map;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** Items whose {@code type} decides which other keys they have. */
public final class TypedItems {
    private TypedItems() {}

    /**
     * The keys of an item. It throws if the type is missing or unknown.
     *
     * @param noun what the item is, for that message
     */
    public static BlockSchema shapeOf(Node.Mapping item, String path, String noun, Map<String, BlockSchema> known) {
        Node.Entry entry = item.entries().get("type");
        if (entry == null || !(entry.value() instanceof Node.Scalar type) || type.isNull()) {
            throw item.place().refusal(path + ".type", "missing; expected one of " + Words.list(known.keySet()));
        }
        BlockSchema shape = known.get(type.text().toLowerCase(Locale.ROOT));
        if (shape == null) {
            throw entry.place()
                    .refusal(
                            path + ".type",
                            "unknown " + noun + " " + type.shown() + "; " + Words.choices(type.text(), known.keySet()));
        }
        return shape;
    }
}
