package org.fairgrid.scenarios.internal.keys;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.HumanPlan;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.values.SeriesType;
import org.fairgrid.scenarios.internal.yaml.Node;

/** The {@code plans} of a {@code human} behaviour. */
final class HumanPlans implements ValueType<List<Block>> {
    static final ValueType<List<Block>> LIST = new HumanPlans();

    private static final BlockSchema PLAN = new BlockSchema();
    private static final Key<Integer> ROUND = PLAN.required("round", ValueTypes.integer(1, 1_000_000), "", "");
    private static final Key<Series> CURTAIL = PLAN.optional("curtail", new SeriesType(Range.SHARE), "0", "", "");
    private static final Key<Series> SHIFT = PLAN.optional("shift", new SeriesType(Range.SHARE), "0", "", "");

    private HumanPlans() {}

    static List<HumanPlan> of(List<?> items) {
        return items.stream()
                .map(Block.class::cast)
                .map(item -> new HumanPlan(item.get(ROUND), item.get(CURTAIL), item.get(SHIFT)))
                .toList();
    }

    @Override
    public String allowed() {
        return "a list of plans, such as [{round: 1, curtail: 0.5}]";
    }

    @Override
    public List<Block> read(Node node, String path, ReadingContext reading) {
        List<Block> items = ValueTypes.blocks(PLAN).read(node, path, reading);
        int last = 0;
        for (Block item : items) {
            int round = item.get(ROUND);
            if (round <= last) {
                item.refuse(ROUND, "rounds must rise; found " + round + " after " + last);
            }
            last = item.ok(ROUND) ? round : last;
        }
        return items;
    }

    @Override
    public Map<String, Object> schema() {
        return ValueTypes.blocks(PLAN).schema();
    }

    @Override
    public List<Block> standIn(ReadingContext reading) {
        return List.of();
    }
}
