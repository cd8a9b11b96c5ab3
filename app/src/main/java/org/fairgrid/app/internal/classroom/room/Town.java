package org.fairgrid.app.internal.classroom.room;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.app.internal.classroom.http.Json;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/** The scenario of a class: the built-in town, with its mill, shops and homes divided among the seats. */
final class Town {
    /** A saved plan has a share for each period, so the number of periods is part of a room's stored format. */
    static final List<String> PERIODS = List.of("Night", "Morning", "Afternoon", "Evening");

    /** A seat's size and costs differ from those of its kind by up to this share, so that each has its own best plan. */
    private static final double SPREAD = 0.2;

    private static final String YAML = "scenario.yaml";

    private final ScenarioFile file;
    private final String bots;
    private final GameRuntime runtime;
    private @Nullable CompletableFuture<Outcome> equilibrium;

    Town(Event.Opened room, GameRuntime runtime) {
        this.runtime = runtime;
        file = ScenarioFile.received(Map.of(YAML, room.scenario()));
        bots = room.setup().bots();
    }

    /**
     * A new room's scenario, as YAML. Carbon has one tier, so that a MWh has one price, and the
     * Shapley game is additive, so that it is exact for any class.
     */
    static String draw(ScenarioFile builtIn, RoomSetup setup, long seed) {
        List<Follower> kinds = builtIn.scenario().followers();
        List<Map<String, Object>> followers = new ArrayList<>();
        for (int seat = 0; seat < setup.seats(); seat++) {
            int kind = seat % kinds.size();
            int ofKind = (setup.seats() - kind + kinds.size() - 1) / kinds.size();
            followers.add(follower(kinds.get(kind), seat, ofKind, Seeds.stream(seed, "seat", seat)));
        }
        return yaml(builtIn.with(List.of(
                "name=class",
                "followers=" + Json.write(followers),
                "market.scheme=" + setup.scheme(),
                "market.carbon={prices: [" + setup.carbonPrice() + "]}",
                "market.shapley.game=additive",
                "market.shapley.weight=" + setup.shapleyWeight(),
                "market.shapley.basis=" + setup.basis())));
    }

    static String yaml(ScenarioFile file) {
        return Objects.requireNonNull(file.resolvedFiles().get(YAML));
    }

    private static Map<String, Object> follower(Follower kind, int seat, int ofKind, Random random) {
        Flexibility flexibility = kind.flexibility();
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("name", kind.name() + "-" + (seat + 1));
        keys.put("buses", kind.zone().buses());
        Series loadMw = flexibility.baseLoadMw().times(varied(1.0 / ofKind, random));
        keys.put("baseLoadMw", Series.generate(loadMw.size(), t -> Math.rint(1000 * loadMw.get(t)) / 1000));
        keys.put("curtailShare", flexibility.curtailShare());
        keys.put("shiftShare", flexibility.shiftShare());
        keys.put("shiftInto", flexibility.shiftInto());
        keys.put("curtailCost", Math.rint(varied(kind.costs().curtailCost(), random)));
        keys.put("shiftCost", Math.rint(varied(kind.costs().shiftCost(), random)));
        keys.put("comfort", Map.of("value", Math.rint(varied(kind.costs().comfortValue(), random))));
        return keys;
    }

    private static double varied(double value, Random random) {
        return value * (1 + SPREAD * (2 * random.nextDouble() - 1));
    }

    /** With every follower rational. */
    Scenario scenario() {
        return file.scenario();
    }

    /** The game in which each seat asks the behaviour supplied under its own name. */
    Scenario live(int rounds) {
        return played(rounds, seat -> true, seat -> "{type: java, class: " + name(seat) + ", timeoutSeconds: 86400}")
                .scenario();
    }

    /** The game that was played, as a scenario that replays the recorded decisions without the students. */
    ScenarioFile replay(ClassDecisions decided) {
        return played(decided.rounds(), seat -> decided.parts().get(seat).firstRound() != 1, seat -> {
            ClassDecisions.Part part = decided.parts().get(seat);
            List<Shares> plans =
                    part.decisions().stream().map(Ledger.Decision::shares).toList();
            return plans.isEmpty()
                    ? ""
                    : "{type: human, factor: " + part.factor() + ", plans: " + Json.write(plans) + "}";
        });
    }

    /**
     * The equilibrium of rational, honest followers. The first call starts that game in the background. Its damping
     * changes the path to the equilibrium, but not the equilibrium.
     */
    synchronized CompletableFuture<Outcome> equilibrium() {
        if (equilibrium == null) {
            equilibrium = CompletableFuture.supplyAsync(
                    () -> play(file.with(List.of("game.method=auto", "game.maxRounds=200", "game.damping=0.5"))));
        }
        return equilibrium;
    }

    /** Plays a variant of this scenario that needs no students. */
    Outcome play(ScenarioFile variant) {
        return Game.play(variant.scenario(), new GameObserver() {}, Extensions.none(), runtime);
    }

    String name(int seat) {
        return scenario().followers().get(seat).name();
    }

    /**
     * A game of exactly this many rounds: {@code game.window} is set so long that the test of stationarity cannot end it
     * early. ADMM's defaults depend on the number of rounds, so the saved ones are reset.
     */
    private ScenarioFile played(int rounds, IntPredicate hasBot, IntFunction<String> person) {
        List<String> changes = new ArrayList<>(
                List.of("game.method=play", "game.maxRounds=" + rounds, "game.window=" + (rounds + 1), "game.admm={}"));
        for (int seat = 0; seat < scenario().followers().size(); seat++) {
            String behaviours = Stream.of(bots.equals("rational") || !hasBot.test(seat) ? "" : bots, person.apply(seat))
                    .filter(item -> !item.isEmpty())
                    .collect(Collectors.joining(", "));
            changes.add("followers." + name(seat) + ".behaviour=[" + behaviours + "]");
        }
        return file.with(changes);
    }
}
