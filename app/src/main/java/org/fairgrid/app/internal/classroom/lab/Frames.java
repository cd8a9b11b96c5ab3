package org.fairgrid.app.internal.classroom.lab;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Transmission;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.run.SearchStart;
import org.fairgrid.app.internal.classroom.http.Json;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;

/** Turns the messages of a game into a picture of each round. It shows what had arrived when the round ended. */
final class Frames implements GameObserver {
    /** Enough for the chart of one round. */
    private static final int MAX_MESSAGES = 60;

    /**
     * What the browser needs before the first round.
     *
     * @param baseLoadMw each follower's net load if it does not respond
     * @param hubs whether any follower is one
     */
    record Start(
            String type,
            double periodHours,
            double tolerance,
            List<String> followers,
            List<Series> baseLoadMw,
            List<String> generators,
            List<String> renewables,
            List<String> connections,
            boolean hubs) {
        static Start of(Scenario scenario) {
            return new Start(
                    "start",
                    scenario.horizon().periodHours(),
                    scenario.game().tolerance(),
                    scenario.followers().stream().map(Follower::name).toList(),
                    FollowerModels.baselinesMw(scenario),
                    scenario.leader().generators().stream().map(Generator::name).toList(),
                    scenario.leader().renewables().stream().map(Renewable::name).toList(),
                    scenario.leader().connections().stream()
                            .map(Connection::name)
                            .toList(),
                    Hubs.exist(scenario));
        }
    }

    /**
     * Offers and replies are by follower, and absent for one whose first has not arrived.
     *
     * @param search whether it is a round of search, whose schedule is the latest with the likeliest commitment
     */
    record Frame(
            String type,
            Round round,
            boolean search,
            JsonNode schedule,
            Map<String, JsonNode> offers,
            Map<String, JsonNode> replyMw,
            List<Line> messages,
            int messageCount) {}

    record Line(double sentMs, double arrivedMs, String sender, String receiver, String kind, int round, String fate) {}

    private final Consumer<Object> out;
    private final SearchStart search = new SearchStart();
    /** The latest schedule of each commitment. */
    private final Map<List<String>, Transmission> schedules = new HashMap<>();

    private final Map<String, Transmission> offers = new HashMap<>();
    private final Map<String, Transmission> replies = new HashMap<>();
    private final List<Line> lines = new ArrayList<>();
    private int messageCount;

    Frames(Consumer<Object> out) {
        this.out = out;
    }

    @Override
    public void transmitted(Transmission message) {
        search.watch(message);
        if (messageCount++ < MAX_MESSAGES) {
            lines.add(new Line(
                    message.sentMicros() / 1000.0,
                    message.deliveredMicros() / 1000.0,
                    message.sender(),
                    message.receiver(),
                    message.kind(),
                    message.round(),
                    message.fate().key()));
        }
        if (message.fate().arrives()) {
            switch (message.kind()) {
                case "schedule" -> schedules.merge(commitment(message), message, Frames::newer);
                case "prices", "trial-prices" -> offers.merge(message.receiver(), message, Frames::newer);
                case "reply", "trial-reply" -> replies.merge(message.sender(), message, Frames::newer);
                default -> {}
            }
        }
    }

    private static Transmission newer(Transmission one, Transmission other) {
        boolean overtaken =
                other.round() == one.round() ? other.sentMicros() < one.sentMicros() : other.round() < one.round();
        return overtaken ? one : other;
    }

    @Override
    public void roundEnded(Round round) {
        out.accept(new Frame(
                "round",
                round,
                search.isSearch(round),
                field(Objects.requireNonNull(schedules.get(round.commitment())), "schedule"),
                contents(offers, "offer"),
                contents(replies, "netLoadMw"),
                List.copyOf(lines),
                messageCount));
        lines.clear();
        messageCount = 0;
    }

    @Override
    public void dayEnded(Day day) {
        out.accept(Map.of("type", "day", "number", day.number()));
    }

    private static Map<String, JsonNode> contents(Map<String, Transmission> latest, String field) {
        Map<String, JsonNode> contents = new TreeMap<>();
        latest.forEach((party, message) -> contents.put(party, field(message, field)));
        return contents;
    }

    private static List<String> commitment(Transmission proposal) {
        return field(proposal, "schedule").get("generators").findValuesAsText("online");
    }

    /** A reply in the search holds an ordinary reply, and more besides. */
    private static JsonNode field(Transmission message, String name) {
        JsonNode content = Json.read(message.content(), JsonNode.class);
        return (message.kind().equals("trial-reply") ? content.get("reply") : content).get(name);
    }
}
