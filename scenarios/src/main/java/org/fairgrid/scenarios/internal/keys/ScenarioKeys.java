package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.integer;
import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.market.MarketRules;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Formats;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.topology.Islands;
import org.fairgrid.scenarios.internal.yaml.Node;

/** The top level of a scenario, and its {@code game} block. */
public final class ScenarioKeys {
    public static final int DEFAULT_MAX_ROUNDS = 50;

    private static final BlockSchema GAME = new BlockSchema();
    private static final SearchKeys SEARCH = new SearchKeys(GAME);
    private static final Key<Double> TOLERANCE = GAME.optional(
            "tolerance",
            number(Range.aboveZeroTo(1)),
            "1e-4",
            "",
            "The relative change in loads and prices below which the game has converged.");
    private static final Key<Integer> MAX_ROUNDS = GAME.optional(
            "maxRounds", integer(1, 1_000_000), String.valueOf(DEFAULT_MAX_ROUNDS), "", "The most rounds to play.");
    private static final Key<Double> MIP_GAP = GAME.optional(
            "mipGap", number(Range.BELOW_ONE), "1e-3", "", "The gap to which the leader proves its commitment.");
    private static final Key<Double> ACCEPT_GAP = GAME.optional(
            "acceptGap",
            number(Range.SHARE),
            "0.01",
            "",
            "The largest gap that still counts as an approximate equilibrium.");
    private static final Key<Object> DAMPING = GAME.optional(
            "damping",
            ValueTypes.numberOr("auto", Range.BELOW_ONE),
            "0",
            "",
            "The weight of the old loads in those passed to the leader; `auto` raises it from 0 while they swing.");
    private static final Key<Integer> NODE_LIMIT = GAME.optional(
            "nodeLimit",
            integer(1, 1_000_000_000),
            "20000",
            "",
            "The most branch-and-bound nodes that one proof may take.");
    private static final Key<Integer> WORK_LIMIT = GAME.derived(
            "workLimit",
            integer(1, 2_000_000_000),
            "no limit",
            "periods",
            "The most [work](dispatch.md#long-proofs) that one proof may take once it has a schedule.");
    private static final Key<Integer> WINDOW = GAME.optional(
            "window", integer(2, 10_000), "10", "rounds", "Each half of the test that random play is stationary.");
    private static final Key<Integer> DAYS = GAME.derived(
            "days",
            integer(1, 100_000),
            "1, or 30 if a follower learns",
            "",
            "How many times the game is played, with the followers remembering.");
    private static final CoordinationKeys COORDINATION = new CoordinationKeys(GAME);

    public static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<Integer> FORMAT =
            SHAPE.optional("format", Formats.TYPE, "1", "", "The [version of the file format](#formats).");
    private static final Key<String> NAME =
            SHAPE.derived("name", ValueTypes.TEXT, "the file's name", "", "The name in results.");
    private static final Key<Long> SEED =
            SHAPE.optional("seed", ValueTypes.LONG, "1", "", "The source of all randomness.");
    private static final Key<ClockTime> START = SHAPE.derived(
            "start",
            ValueTypes.scalar(
                    "a date or time, such as 2020-07-15 or 2020-07-15T06:00+02:00", ClockTime.EPOCH, Dates::parse),
            "each file's first row",
            "",
            "When period 1 begins in CSV series.");
    private static final Key<Integer> PERIODS =
            SHAPE.optional("periods", integer(1, 10_000), "24", "", "The number of periods.");
    private static final Key<Double> PERIOD_HOURS =
            SHAPE.optional("periodHours", number(Range.closed(0.001, 168)), "1", "h", "The length of each period.");
    private static final Key<Block> NETWORK =
            SHAPE.required("network", ValueTypes.block(NetworkKeys.SHAPE), "", "The feeder and its limits.");
    private static final Key<Block> LEADER =
            SHAPE.required("leader", ValueTypes.block(LeaderKeys.SHAPE), "", "What the leader runs and pays.");
    private static final Key<List<Block>> FOLLOWERS = SHAPE.required(
            "followers", ValueTypes.blocks(FollowerKeys.SHAPE), "", "The loads that respond to prices; at least one.");
    private static final Key<List<Block>> POPULATION = SHAPE.blocks(
            "population", PopulationKeys.SHAPE, "Behaviours drawn by seed for the followers that have none.");
    private static final Key<Block> MARKET =
            SHAPE.block("market", MarketKeys.SHAPE, "How energy and carbon are priced.");
    private static final Key<Block> SETTINGS = SHAPE.block("game", GAME, "When the game stops.");

    private static final Key<Block> COMMUNICATION =
            SHAPE.block("communication", CommunicationKeys.SHAPE, "[Delays, losses and outages](communication.md).");

    private ScenarioKeys() {}

    /** Checks the format before all else: complaints about the keys of another format would only mislead. */
    public static Block open(Node.Mapping tree, ReadingContext reading) {
        Node.Entry format = tree.entries().get(FORMAT.name());
        if (format != null) {
            FORMAT.type().read(format.value(), FORMAT.name(), reading);
        }
        return Block.of(SHAPE, tree, "", reading);
    }

    /** Throws rather than return a scenario with a stand-in anywhere in it. */
    public static Scenario read(Block root, String defaultName) {
        root.reading().setFormat(root.get(FORMAT));
        String name = root.get(NAME, defaultName);
        long seed = root.get(SEED);
        Horizon horizon = horizon(root);
        Optional<Network> network = NetworkKeys.read(root.get(NETWORK));
        KnownBuses buses = new KnownBuses(network);
        Leader leader = LeaderKeys.read(root.get(LEADER), buses);
        List<Block> followerBlocks = root.get(FOLLOWERS);
        List<Follower> followers =
                PopulationKeys.assign(root.get(POPULATION), FollowerKeys.read(followerBlocks, buses), seed);
        if (followers.isEmpty()) {
            root.refuse(FOLLOWERS, "a game needs at least one follower");
        }
        // A refused bus or plant would make a sound island look unsupplied.
        if (!root.reading().findings().hasProblems()) {
            Islands.unsupplied(network.orElseThrow(), leader, followers)
                    .forEach(fault ->
                            root.reading().findings().add(root.place(LEADER).problem(root.path(LEADER), fault)));
        }
        MarketRules market = MarketKeys.read(root.get(MARKET), leader.carbon());
        Block gameBlock = root.get(SETTINGS);
        GameSettings game = game(gameBlock, followers);
        Communication communication = CommunicationKeys.read(root.get(COMMUNICATION), followers);
        SearchKeys.noteIfUnused(gameBlock, game, communication.waiting());
        root.reading().findings().throwIfAny();
        Scenario scenario = new Scenario(
                name, seed, horizon, network.orElseThrow(), leader, followers, market, game, communication);
        FollowerKeys.checkHubs(followerBlocks, scenario);
        root.reading().findings().throwIfAny();
        return scenario;
    }

    private static Horizon horizon(Block root) {
        Horizon horizon = new Horizon(root.get(PERIODS), root.get(PERIOD_HOURS));
        Optional<ClockTime> start = root.find(START);
        root.reading().setPeriods(root.ok(PERIODS) ? horizon.periods() : 0);
        if (root.ok(PERIODS, PERIOD_HOURS, START)) {
            root.reading().setTime(horizon, start);
        }
        return horizon;
    }

    private static GameSettings game(Block game, List<Follower> followers) {
        boolean learning = followers.stream()
                .flatMap(follower -> follower.behaviour().stream())
                .anyMatch(BehaviourSpec::learns);
        Object damping = game.get(DAMPING);
        GameSettings settings = new GameSettings(
                game.get(TOLERANCE),
                game.get(MAX_ROUNDS),
                game.get(MIP_GAP),
                game.get(ACCEPT_GAP),
                damping instanceof Double weight ? weight : 0,
                !(damping instanceof Double),
                game.get(NODE_LIMIT),
                game.get(WINDOW),
                game.get(DAYS, learning ? 30 : 1),
                COORDINATION.read(game, game.get(MAX_ROUNDS), followers),
                game.find(WORK_LIMIT).map(Integer::doubleValue).orElse(Double.POSITIVE_INFINITY),
                SEARCH.read(game, followers));
        if (settings.coordination().isCooperative() && game.has(DAYS) && settings.days() > 1) {
            game.refuse(DAYS, "expected 1, since nobody learns unless game.coordination is game");
        }
        if (settings.coordination().mode() == Coordination.Mode.CENTRAL && settings.damping() > 0) {
            game.refuse(DAMPING, "expected 0, since there are no steps to damp when game.coordination is central");
        }
        if (settings.coordination().isCooperative() && settings.autoDamping()) {
            game.refuse(DAMPING, "expected a number, since auto watches the swings of game.coordination game");
        }
        return settings;
    }
}
