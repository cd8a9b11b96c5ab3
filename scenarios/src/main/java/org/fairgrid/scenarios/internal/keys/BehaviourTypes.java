package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.integer;
import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;
import static org.fairgrid.scenarios.internal.text.Range.SHARE;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** Every type of behaviour and its parameters. docs/behaviours.md gives the formulas. */
public final class BehaviourTypes {
    public static final String FOLDER = "folder";

    private static final Map<String, BlockSchema> SHAPES = new LinkedHashMap<>();
    private static final Map<String, String> DESCRIPTIONS = new LinkedHashMap<>();
    private static final Range MULTIPLIER = Range.closed(0, 1000);

    static {
        type("rational", "Answers the true prices with its least cost, and tells the truth");
        add(type("inattentive", "Sees only a part of the carbon prices"), "attention", number(MULTIPLIER), "0.5");
        add(type("inertia", "Keeps a part of its previous plan"), "weight", number(SHARE), "0.5");
        add(type("satisficing", "Keeps its plan while that is good enough"), "threshold", number(SHARE), "0.01");
        add(
                type("loss-averse", "Feels lost comfort more than money saved"),
                "aversion",
                number(Range.closed(0.001, 1000)),
                "2.25");
        BlockSchema logit = type("logit", "Draws its plan, the cheaper ones more often");
        add(logit, "temperature", number(NON_NEGATIVE), "0.002");
        add(logit, "steps", integer(1, 1000), "5");
        BlockSchema forecast = type("forecast-error", "Sees prices with a fresh error in every round");
        add(forecast, "sigma", number(Range.closed(0, 3)), "0.1");
        add(forecast, "correlation", number(SHARE), "0.7");
        add(type("level-k", "Reasons only k steps ahead"), "k", integer(0, 1_000_000), "1");

        add(
                type("price-anticipating", "Counts its own effect on intensity and prices"),
                "weight",
                number(MULTIPLIER),
                "1");
        add(type("overstate-flexibility", "Declares larger shares than it has"), "factor", number(MULTIPLIER), "2");
        add(
                type("overstate-devices", "Declares larger devices than it has"),
                "factor",
                number(Range.closed(1, 1000)),
                "2");
        add(type("inflate-baseline", "Declares a larger base load than it has"), "factor", number(MULTIPLIER), "1.2");
        add(
                type("non-compliant", "Delivers only a part of the response that it promised"),
                "delivery",
                number(SHARE),
                "0.5");
        BlockSchema cartel = type("cartel", "Minimises the members' total cost, and splits the gain");
        add(cartel, "name", ValueTypes.TEXT, "A");
        add(cartel, "weight", number(MULTIPLIER), "1");
    }

    private static final Key<String> PROGRAM_FOLDER;
    private static final Key<List<String>> COMMAND;

    static {
        learner("random", "Picks a plan blindly each day: the yardstick for learners");
        BlockSchema rothErev = learner("roth-erev", "Learns over days to repeat what has paid");
        add(rothErev, "recency", number(Range.BELOW_ONE), "0.2");
        add(rothErev, "experimentation", number(SHARE), "0.02");
        add(rothErev, "propensity", number(Range.POSITIVE), "1");
        add(
                valueLearner("q-learning", "Learns over days a table of what each action is worth"),
                "rate",
                number(Range.aboveZeroTo(1)),
                "0.3");
        BlockSchema deep = valueLearner("deep-q", "Learns over days with a neural network");
        add(deep, "rate", number(Range.aboveZeroTo(1)), "0.03");
        add(deep, "hidden", integer(1, 1000), "24");
        add(deep, "replays", integer(1, 1_000_000), "1000");

        BlockSchema human = type("human", "Plays the decisions that a person made in the class game");
        add(human, "factor", number(MULTIPLIER), "1");
        add(human, "plans", HumanPlans.LIST, "[]");

        BlockSchema java = type("java", "Your own class, from a jar given with --plugin");
        java.required("class", ValueTypes.TEXT, "", "");
        addUsersKeys(java);
        BlockSchema program = type("program", "Your own program, over JSON lines; needs --allow-programs");
        COMMAND = program.required("command", ValueTypes.list(ValueTypes.TEXT), "", "");
        PROGRAM_FOLDER = program.derived(FOLDER, ValueTypes.TEXT, "the scenario's", "", "");
        add(program, "random", ValueTypes.FLAG, "false");
        addUsersKeys(program);
    }

    private BehaviourTypes() {}

    public static Map<String, String> descriptions() {
        return Collections.unmodifiableMap(DESCRIPTIONS);
    }

    public static Map<String, BlockSchema> shapes() {
        return Collections.unmodifiableMap(SHAPES);
    }

    /** Makes a program's folder absolute, so that the scenario in a run's folder starts the same program. */
    static void completeProgram(BlockSchema shape, Block item) {
        if (!shape.names().contains(FOLDER)) {
            return;
        }
        if (item.get(COMMAND).isEmpty()) {
            item.refuse(COMMAND, "expected a program and its arguments, such as [python3, mine.py]");
        }
        try {
            String given = item.get(PROGRAM_FOLDER, "");
            Path folder = item.reading()
                    .folder(item.place(PROGRAM_FOLDER))
                    .resolve(item.reading().isForeign() ? "" : given);
            item.resolveAs(PROGRAM_FOLDER, folder.toAbsolutePath().normalize().toString());
            if (!Files.isDirectory(folder.toAbsolutePath())) {
                item.refuse(PROGRAM_FOLDER, "there is no folder " + folder);
            }
        } catch (InvalidPathException e) {
            item.refuse(PROGRAM_FOLDER, "this is not a folder's name here: " + e.getReason());
        }
    }

    private static BlockSchema type(String name, String description) {
        BlockSchema shape = new BlockSchema();
        shape.required("type", ValueTypes.choice(List.of(name)), "", "");
        SHAPES.put(name, shape);
        DESCRIPTIONS.put(name, description);
        return shape;
    }

    private static BlockSchema learner(String name, String description) {
        BlockSchema shape = type(name, description);
        add(shape, "reliance", number(SHARE), "1");
        add(shape, "levels", integer(2, 101), "5");
        return shape;
    }

    private static BlockSchema valueLearner(String name, String description) {
        BlockSchema shape = learner(name, description);
        add(shape, "exploration", number(SHARE), "1");
        add(shape, "decay", number(SHARE), "0.85");
        add(shape, "discount", number(Range.BELOW_ONE), "0");
        return shape;
    }

    private static void addUsersKeys(BlockSchema shape) {
        add(shape, "parameters", new Numbers(), "{}");
        add(shape, "timeoutSeconds", number(Range.closed(0.001, 86_400)), "30");
    }

    private static void add(BlockSchema shape, String name, ValueType<?> type, String fallback) {
        shape.optional(name, type, fallback, "", "");
    }

    /** A block of numbers under any names. */
    private record Numbers() implements ValueType<Block> {
        @Override
        public String allowed() {
            return "a block of numbers, such as {limit: 0.5}";
        }

        @Override
        public Block read(Node node, String path, ReadingContext reading) {
            if (!(node instanceof Node.Mapping mapping)) {
                throw mismatch(node, path);
            }
            BlockSchema shape = new BlockSchema();
            mapping.entries().forEach((name, entry) -> {
                if (!name.matches("[A-Za-z][\\w-]*")) {
                    throw entry.place()
                            .refusal(path, "expected a name of letters, digits, - and _; found " + Words.quote(name));
                }
                shape.required(name, number(Range.ANY), "", "");
            });
            Block block = Block.of(shape, mapping, path, reading);
            shape.keys().forEach(block::get);
            return block;
        }

        @Override
        public Block standIn(ReadingContext reading) {
            return Block.standIn(new BlockSchema(), reading);
        }
    }
}
