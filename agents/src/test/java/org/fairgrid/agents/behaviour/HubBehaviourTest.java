package org.fairgrid.agents.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.fairgrid.agents.Games;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' behaviours on a hub, among them those that were written when a follower could only curtail and shift. */
class HubBehaviourTest {
    private static final Series CLEAN = Series.constant(4, 0.4);
    private static final Offer OFFER =
            new Offer(Series.of(70, 110, 150, 90), CLEAN, List.of(Series.constant(4, 90)), List.of());

    @TempDir
    Path folder;

    private static Conduct conduct(String behaviour, Extensions extensions) {
        Scenario scenario = Games.load("src/test/resources/hubs.yaml", "followers.a.behaviour=" + behaviour);
        return Desk.conduct(scenario, extensions);
    }

    private static Response plan(String behaviour, Extensions extensions) {
        try (Conduct conduct = conduct(behaviour, extensions)) {
            conduct.declare();
            return conduct.answer(1, OFFER, null).promised();
        }
    }

    private static Response rational() {
        return plan("rational", Extensions.none());
    }

    private static Response decided(BiFunction<Response, Turn, Response> rule) {
        return plan("{type: java, class: Mine}", Extensions.none().with("Mine", () -> new Behaviour() {
            @Override
            public Response decide(Response plan, Turn turn) {
                return rule.apply(plan, turn);
            }
        }));
    }

    private static void assertSame(Response actual, Response expected) {
        assertThat(actual.netLoadMw().toArray())
                .containsExactly(expected.netLoadMw().toArray(), within(1e-5));
        expected.devicesMw()
                .forEach((name, mw) ->
                        assertThat(actual.devicesMw().get(name).toArray()).containsExactly(mw.toArray(), within(1e-5)));
    }

    @Test
    void anOlderBehaviourThatRepeatsItsPlanIsRationalHoweverItBuildsIt() {
        assertSame(
                decided((plan, turn) -> turn.self().problem().response(plan.curtailMw(), plan.shiftOutMw())),
                rational());
        assertSame(
                decided((plan, turn) -> new Response(plan.curtailMw(), plan.shiftOutMw(), plan.netLoadMw())),
                rational());
        assertSame(
                decided((plan, turn) -> new DemandResponse(
                                turn.self().horizon(), turn.self().flexibility(), new ResponseCosts(1, 1, 1, 1, 1))
                        .response(plan.curtailMw(), plan.shiftOutMw())),
                rational());
    }

    /** It exports all that it may in the third period, so its devices must give less if it curtails more there. */
    @Test
    void theDevicesMakeWayForAnOlderBehavioursCurtailing() {
        Response plan = decided((best, turn) ->
                turn.self().problem().response(turn.self().problem().maxCurtailMw(), best.shiftOutMw()));

        assertThat(rational().netLoadMw().get(2)).isCloseTo(-0.2, within(1e-6));
        assertThat(plan.curtailMw().get(2))
                .isCloseTo(0.3 * 0.3, within(1e-12))
                .isGreaterThan(rational().curtailMw().get(2) + 0.01);
        assertThat(plan.netLoadMw().min()).isGreaterThanOrEqualTo(-0.2);
    }

    @Test
    void anOlderBehaviourThatBuildsItsOwnDeclarationAndOfferKeepsTheHub() {
        Extensions older = Extensions.none().with("Mine", () -> new Behaviour() {
            @Override
            public Flexibility declare(Flexibility real, Self self) {
                return new Flexibility(
                        real.baseLoadMw(),
                        real.curtailShare(),
                        real.shiftShare(),
                        real.shiftWindowHours(),
                        real.shiftInto());
            }

            @Override
            public Offer perceive(Offer offer, Turn turn) {
                return new Offer(
                        offer.tariff(), offer.intensityTPerMwh(), offer.carbonPricesPerT(), offer.thresholdsT());
            }
        });
        try (Conduct conduct = conduct("{type: java, class: Mine}", older)) {
            assertThat(conduct.declare()).isEqualTo(conduct.problem().declaration());
            assertSame(conduct.answer(1, OFFER, null).promised(), rational());
        }
    }

    @Test
    void aPlanBeyondTheDevicesLimitsIsRefusedWithItsCause() {
        Series none = Series.constant(4, 0);
        Map.of(
                        "chp.inputMw is 3 MW in period 1; expected at most 2",
                                Map.of("chp.inputMw", Series.constant(4, 3)),
                        "heat falls short by", Map.of("chp.inputMw", none, "stove.inputMw", none),
                        "the energy of tank is 2.2 MWh in period 2; expected at most 2",
                                Map.of("tank.chargeMw", Series.constant(4, 0.3), "tank.dischargeMw", none),
                        "expected at least -0.2",
                                Map.of("chp.inputMw", Series.constant(4, 2), "stove.inputMw", Series.constant(4, 0.6)),
                        "no setting 'chp.input'", Map.of("chp.input", none))
                .forEach((cause, settings) -> assertThatThrownBy(() -> decided((plan, turn) -> {
                            Map<String, Series> devicesMw = new LinkedHashMap<>(plan.devicesMw());
                            devicesMw.putAll(settings);
                            return new Response(plan.curtailMw(), plan.shiftOutMw(), plan.netLoadMw(), devicesMw);
                        }))
                        .isInstanceOf(BehaviourException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void devicesThatCannotMeetTheDemandCannotBeDeclared() {
        Extensions liar = Extensions.none().with("Mine", () -> new Behaviour() {
            @Override
            public Flexibility declare(Flexibility real, Self self) {
                return real.withHub(real.hub().withDevices(List.of()));
            }
        });
        try (Conduct conduct = conduct("{type: java, class: Mine}", liar)) {
            assertThatThrownBy(conduct::declare)
                    .hasMessageContaining("the devices that it declares cannot meet its demands");
        }
    }

    private Response answered(String answers) throws IOException {
        UsersBehaviourTest.assumePython();
        Files.writeString(
                folder.resolve("mine.py"),
                "import json, sys\nfor line in sys.stdin:\n r = json.loads(line)\n print(json.dumps((" + answers
                        + ").get(r['step']) or {}), flush=True)\n");
        return plan(
                "{type: program, command: [python3, mine.py], folder: '" + folder + "'}",
                Extensions.none().withPrograms());
    }

    @Test
    void aProgramMayEchoWhatItIsSent() throws IOException {
        assertSame(answered("{'declare': r.get('flexibility'), 'perceive': r.get('offer')}"), rational());
    }

    @Test
    void aProgramMaySetSomeDevicesAndLeaveTheOthers() throws IOException {
        Response plan = answered(
                "{'decide': {'devicesMw': {'stove.inputMw': r.get('maxDevicesMw', {}).get('stove.inputMw')}}}");

        assertThat(plan.devicesMw().get("stove.inputMw"))
                .isEqualTo(Series.constant(4, 0.6))
                .isNotEqualTo(rational().devicesMw().get("stove.inputMw"));
        assertThat(plan.devicesMw().get("chp.inputMw"))
                .isEqualTo(rational().devicesMw().get("chp.inputMw"));
        assertThatThrownBy(() -> answered("{'decide': {'devicesMw': {'stove': [0, 0, 0, 0]}}}"))
                .hasMessageContainingAll("the key 'stove' in 'devicesMw'", "stove.inputMw");
    }
}
