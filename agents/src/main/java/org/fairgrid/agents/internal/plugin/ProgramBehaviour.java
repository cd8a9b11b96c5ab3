package org.fairgrid.agents.internal.plugin;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.guard.AnswerValidator;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.fairgrid.scenarios.BehaviourSpec;
import org.jspecify.annotations.Nullable;

/** A behaviour in any language: each step is a line of JSON to a program, which answers with what it changes. */
final class ProgramBehaviour implements Behaviour {
    private static final String DEVICES = "devicesMw";

    private final BehaviourSpec spec;
    private final FollowerModel model;
    private final Subprocess process;
    /** The keys that its answers have been allowed so far. */
    private final Set<String> answerKeys = new HashSet<>();
    /** The first answer that has not named its step, since the last one that did. An extra line may hide from there on. */
    private Subprocess.@Nullable Line firstUnnamed;
    /** Whether it has failed in a way that explains any answer left over. */
    private boolean broken;

    ProgramBehaviour(BehaviourSpec spec, FollowerModel model) {
        this.model = model;
        this.spec = spec;
        process = new Subprocess(spec.words("command"), Path.of(spec.text("folder")));
    }

    @Override
    public Flexibility declare(Flexibility flexibility, Self self) {
        Map<String, Object> request = request("declare", self);
        request.put("seed", self.random().nextInt(Integer.MAX_VALUE));
        request.put("periodHours", self.horizon().periodHours());
        request.put("costs", Json.fieldsInUse(self.costs().withHub(null)));
        request.put("flexibility", Json.fieldsInUse(flexibility.withHub(null)));
        // These stand apart, since a program may answer with all of the flexibility that it was sent.
        if (flexibility.hub() != null && self.costs().hub() != null) {
            request.put("hub", flexibility.hub());
            request.put("hubCosts", self.costs().hub());
        }
        JsonLine answer = ask(request, "baseLoadMw", "curtailShare", "shiftShare", "shiftWindowHours", "shiftInto");
        return new Flexibility(
                answer.series("baseLoadMw", flexibility.baseLoadMw()),
                answer.series("curtailShare", flexibility.curtailShare()),
                answer.series("shiftShare", flexibility.shiftShare()),
                answer.number("shiftWindowHours", flexibility.shiftWindowHours()),
                answer.series("shiftInto", flexibility.shiftInto()),
                flexibility.hub());
    }

    @Override
    public Offer perceive(Offer offer, Turn turn) {
        List<String> keys = new ArrayList<>(List.of("tariff", "intensityTPerMwh", "carbonPricesPerT", "thresholdsT"));
        if (turn.self().flexibility().hub() != null) {
            keys.addAll(List.of("exportTariff", "fuelPrices"));
        }
        JsonLine answer = ask(request("perceive", turn, offer), keys.toArray(String[]::new));
        return new Offer(
                answer.series("tariff", offer.tariff()),
                answer.series("intensityTPerMwh", offer.intensityTPerMwh()),
                answer.tiers("carbonPricesPerT", offer.carbonPricesPerT()),
                answer.tiers("thresholdsT", offer.thresholdsT()),
                answer.find("exportTariff").orElse(offer.exportTariff()),
                answer.named("fuelPrices", offer.fuelPrices()));
    }

    @Override
    public Response decide(Response plan, Turn turn) {
        return revise("decide", plan, turn);
    }

    @Override
    public Response deliver(Response plan, Turn turn) {
        return revise("deliver", plan, turn);
    }

    @Override
    public void learn(Response delivered, Offer billed, Self self) {
        Map<String, Object> request = request("learn", self);
        request.put("offer", Json.fieldsInUse(billed));
        request.put("plan", Json.fieldsInUse(delivered));
        request.put("cost", model.costs(delivered, billed).total());
        ask(request);
    }

    @Override
    public void close() {
        process.stop();
    }

    /**
     * Ends its input, and throws if it has written more answers than it got requests. A last line that cannot be
     * an answer, such as a summary, is allowed: it would have been refused earlier, so it has not displaced an answer.
     */
    void requireNoAnswerLeft(Duration patience) {
        if (broken) {
            return;
        }
        Optional<Subprocess.Line> left = process.firstLeftOver(this::couldBeAnswer, patience);
        if (left.isPresent()) {
            String advice = firstUnnamed == null
                    ? ""
                    : ". If the extra line came earlier, each answer after it went to the next request; to have it"
                            + " found, repeat the request's \"step\" in every answer";
            throw new BehaviourException(
                    "got " + process.answers() + " requests, so " + answersNothing(left.get()) + advice);
        }
    }

    private boolean couldBeAnswer(String line) {
        try {
            new JsonLine(line).allowOnly(List.copyOf(answerKeys));
            return true;
        } catch (BehaviourException other) {
            return false;
        }
    }

    private Response revise(String step, Response plan, Turn turn) {
        Map<String, Object> request = request(step, turn, turn.seen());
        request.put("plan", Json.fieldsInUse(plan));
        request.put("previous", Json.fieldsInUse(turn.previous()));
        List<String> keys = new ArrayList<>();
        for (ResponseLever lever : model.levers()) {
            if (!plan.devicesMw().containsKey(lever.name())) {
                request.put(lever.limitName(), lever.limitMw());
                keys.add(lever.name());
            }
        }
        if (!plan.devicesMw().isEmpty()) {
            request.put(
                    "maxDevicesMw",
                    Named.map(plan.devicesMw(), (name, mw) -> model.lever(name).limitMw()));
            keys.add(DEVICES);
        }
        JsonLine answer = ask(request, keys.toArray(String[]::new));
        Map<String, Series> devicesMw = answer.named(DEVICES, plan.devicesMw());
        Function<ResponseLever, Series> settingMw =
                lever -> devicesMw.getOrDefault(lever.name(), answer.series(lever.name(), lever.settingMw(plan)));
        // Devices that the program leaves alone make way for its curtailing and shifting.
        return AnswerValidator.feasible(
                () -> devicesMw.equals(plan.devicesMw()) ? model.nearest(settingMw) : model.plan(settingMw));
    }

    private Map<String, Object> request(String step, Turn turn, Offer offer) {
        Map<String, Object> request = request(step, turn.self());
        request.put("round", turn.round());
        if (spec.flag("random")) {
            request.put("seed", turn.random().nextInt(Integer.MAX_VALUE));
        }
        request.put("offer", Json.fieldsInUse(offer));
        return request;
    }

    private Map<String, Object> request(String step, Self self) {
        Map<String, Object> request = new LinkedHashMap<>();
        request.put(JsonLine.STEP, step);
        request.put("follower", self.name());
        request.put("day", self.day());
        request.put("parameters", spec.numbers());
        return request;
    }

    private JsonLine ask(Map<String, Object> request, String... allowed) {
        answerKeys.addAll(List.of(allowed));
        broken = true;
        String text = process.ask(Json.write(request));
        JsonLine answer = new JsonLine(text);
        requireInStep(String.valueOf(request.get(JsonLine.STEP)), answer, new Subprocess.Line(process.answers(), text));
        broken = false;
        answer.allowOnly(List.of(allowed));
        return answer;
    }

    /** Successive requests are for different steps, so an extra line is found at the next answer that names its step. */
    private void requireInStep(String asked, JsonLine answer, Subprocess.Line line) {
        Optional<String> named = answer.step();
        if (named.isEmpty()) {
            firstUnnamed = firstUnnamed == null ? line : firstUnnamed;
        } else if (named.get().equals(asked)) {
            firstUnnamed = null;
        } else {
            throw new BehaviourException("answered the step " + JsonLine.quote(named.get()) + " instead, so "
                    + answersNothing(firstUnnamed == null ? line : firstUnnamed));
        }
    }

    private static String answersNothing(Subprocess.Line line) {
        return "line " + line.number() + " of its output, " + JsonLine.quote(line.text()) + ", answers nothing";
    }
}
