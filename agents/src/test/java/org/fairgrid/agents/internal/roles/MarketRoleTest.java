package org.fairgrid.agents.internal.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.PlayRules;
import org.fairgrid.agents.internal.equilibrium.StoppingRule;
import org.fairgrid.agents.internal.equilibrium.UpdateRule;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.search.SearchSequel;
import org.fairgrid.agents.internal.search.SearchSetup;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Scheme;
import org.fairgrid.market.Supply;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.GameSettings;
import org.junit.jupiter.api.Test;

/** Scripts for the market, with one follower "a" and one period. */
class MarketRoleTest {
    private MarketRole market;
    private Message open;
    private double carbonT = 4;
    private final List<Content> reports = new ArrayList<>();

    @Test
    void aSettledRoundWithoutProofAsksForOneAndCountsOnce() {
        begin(50, 0);
        round(0.0, 8);
        round(null, 8);
        assertThat(open.content()).isEqualTo(loads(Content.Purpose.PROOF, 8));
        assertThat(open.round()).isEqualTo(2);

        dispatch(0.0, null);
        assertThat(open.content()).isEqualTo(loads(Content.Purpose.SETTLEMENT, 8));
        dispatch(0.0, null);

        assertThat(verdict().status()).isEqualTo(Status.CONVERGED);
        assertThat(reports).filteredOn(Content.RoundReport.class::isInstance).hasSize(2);
    }

    @Test
    void theVerdictFollowsTheGapAndTheGrid() {
        assertThat(settleWith(0.005, null)).isEqualTo(Status.APPROXIMATE);
        assertThat(settleWith(0.02, null)).isEqualTo(Status.GAP_LIMIT);
        assertThat(settleWith(0, "period 1: bus 2 is low")).isEqualTo(Status.GRID_VIOLATION);
        assertThat(verdict().reason()).contains("bus 2 is low");
    }

    @Test
    void pricesFromAnUnapprovedScheduleAreNoEquilibrium() {
        begin(50, 0);
        dispatch(0.0, "period 1: bus 2 is low");
        send(open.reply(new Content.Reply(Series.of(10))));
        dispatch(0.0, null);

        assertThat(verdict().status()).isEqualTo(Status.GRID_VIOLATION);
        assertThat(verdict().reason()).contains("behind the last prices: period 1: bus 2 is low");
    }

    @Test
    void aRepeatingPatternIsACycleWithItsLength() {
        begin(50, 0);
        for (int k = 0; k < 6; k++) {
            round(0.0, 8 + k % 3);
        }
        dispatch(0.0, null);

        assertThat(verdict().status()).isEqualTo(Status.CYCLE);
        assertThat(verdict().cycleLength()).isEqualTo(3);
    }

    @Test
    void aSwingThatReturnsAfterAProofIsACycle() {
        begin(50, 0);
        for (int k = 0; ((Content.Loads) open.content()).purpose() == Content.Purpose.ROUND; k++) {
            round(null, 8 + k % 2);
        }
        assertThat(((Content.Loads) open.content()).purpose()).isEqualTo(Content.Purpose.PROOF);
        carbonT = 5;
        round(0.0, 6);
        for (int k = 1; ((Content.Loads) open.content()).purpose() == Content.Purpose.ROUND; k++) {
            round(null, 6 + k % 2);
        }

        assertThat(((Content.Loads) open.content()).purpose()).isEqualTo(Content.Purpose.LAST);
        dispatch(0.0, null);
        assertThat(verdict().status()).isEqualTo(Status.CYCLE);
        assertThat(verdict().reason()).contains("game.damping: auto");
    }

    @Test
    void aSwingThatDiesAwayIsNoCycle() {
        begin(500, 0);
        for (int k = 1; ((Content.Loads) open.content()).purpose() == Content.Purpose.ROUND; k++) {
            round(0.0, 9 + Math.pow(-0.97, k));
        }
        dispatch(0.0, null);

        assertThat(verdict().status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void dampingBlendsTheLoadsAndTheLastRoundAsksForAProof() {
        begin(2, 0.25);
        round(0.0, 6);

        assertThat(open.content()).isEqualTo(loads(Content.Purpose.LAST, 7));
    }

    @Test
    void oldAndRepeatedAnswersAreIgnored() {
        begin(50, 0);
        Message firstRequest = open;
        dispatch(0.0, null);
        Message firstReply = open.reply(new Content.Reply(Series.of(8)));
        send(firstReply);

        assertThat(market.receive(firstReply, 0)).isEmpty();
        assertThat(market.receive(firstRequest.reply(new Content.NoDispatch(Status.INFEASIBLE, "late")), 0))
                .isEmpty();
        dispatch(0.0, null);
        assertThat(market.receive(firstReply, 0)).isEmpty();
    }

    @Test
    void withNoScheduleNoPricesArePosted() {
        begin(50, 0);

        List<Message> sent = market.receive(open.reply(new Content.NoDispatch(Status.INFEASIBLE, "G1 cannot stop")), 0);

        assertThat(sent)
                .extracting(Message::content)
                .containsExactly(
                        new Content.Verdict(Status.INFEASIBLE, "There is no dispatch in round 1. G1 cannot stop.", 0));
    }

    /** From 10 MW, replies of 4 MW give the running means 7 and 6, and 6 is near enough. */
    @Test
    void otherRulesMoveTheLoadsAndEndPlay() {
        begin(50, 0, settings -> new PlayRules(new RunningMean(), new WithinTwoMw()));

        round(null, 4);
        assertThat(open.content()).isEqualTo(loads(Content.Purpose.ROUND, 7));
        round(null, 4);
        assertThat(open.content()).isEqualTo(loads(Content.Purpose.ROUND, 6));
        round(null, 4);
        assertThat(open.content()).isEqualTo(loads(Content.Purpose.LAST, 4));
        dispatch(0.0, null);

        assertThat(verdict()).isEqualTo(new Content.Verdict(Status.APPROXIMATE, "Near enough in round 3.", 0));
    }

    /** Fictitious play: the mean of the first loads and of every reply so far. */
    private static final class RunningMean implements UpdateRule {
        private int terms = 1;

        @Override
        public List<Series> nextLoads(Observation round, int lag) {
            terms++;
            double loadMw = round.loadMw().get(0).get(0);
            return List.of(Series.of(loadMw + (round.replyMw().get(0).get(0) - loadMw) / terms));
        }

        @Override
        public double damping() {
            return 1 - 1.0 / terms;
        }
    }

    private static final class WithinTwoMw implements StoppingRule {
        @Override
        public boolean stops(Observation round) {
            return Math.abs(round.loadMw().get(0).get(0)
                            - round.replyMw().get(0).get(0))
                    <= 2;
        }

        @Override
        public boolean wantsProof(Observation round) {
            return false;
        }

        @Override
        public Content.Verdict verdict(List<Round> rounds, Observation last, Content.Dispatched settlement) {
            return new Content.Verdict(Status.APPROXIMATE, "Near enough in round " + rounds.size() + ".", 0);
        }
    }

    private Status settleWith(double gap, String violation) {
        begin(50, 0);
        round(gap, 10);
        dispatch(gap, violation);
        return verdict().status();
    }

    private void begin(int maxRounds, double damping) {
        begin(maxRounds, damping, PlayRules::of);
    }

    private void begin(int maxRounds, double damping, Function<GameSettings, PlayRules> play) {
        GameSettings settings =
                new GameSettings(1e-4, maxRounds, 1e-3, 0.01, damping, false, 1, 10, 1, Coordination.GAME);
        MarketRules rules = new MarketRules(
                Scheme.TARIFF,
                Series.of(50),
                List.of(),
                List.of(),
                0,
                new MarketRules.PeriodFactor(1, 0, 0),
                new MarketRules.RoundFactor(0, 1, 1),
                0,
                0,
                new MarketRules.Responsibility(0, 1),
                Attribution.PAPER,
                0,
                null);
        market = new MarketRole(
                new Horizon(1, 1),
                rules,
                settings,
                Communication.Waiting.FOR_ALL,
                List.of("a"),
                1,
                play.apply(settings),
                new SearchSequel(new SearchSetup(new Horizon(1, 1), settings, List.of("a"), null), false));
        send(new Message(
                "a",
                Role.MARKET,
                0,
                0,
                new Content.Declaration(
                        new Flexibility(Series.of(10), Series.of(0.5), Series.of(0), 0, Series.of(1)), false)));
    }

    private void round(Double gap, double replyMw) {
        dispatch(gap, null);
        assertThat(open.content()).isInstanceOf(Content.Prices.class);
        send(open.reply(new Content.Reply(Series.of(replyMw))));
    }

    private void dispatch(Double gap, String violation) {
        List<Series> loadMw = ((Content.Loads) open.content()).loadMw();
        Supply supply = new Supply(List.of(Series.of(carbonT)), loadMw, List.of(Series.of(0)), 0);
        send(open.reply(new Content.Dispatched(supply, List.of("1"), 100, 4, gap, null, false, 0, violation)));
    }

    private void send(Message message) {
        for (Message sent : market.receive(message, 0)) {
            if (sent.receiver().equals(Role.RECORDER)) {
                reports.add(sent.content());
            } else {
                open = sent;
            }
        }
    }

    private Content.Verdict verdict() {
        return (Content.Verdict) reports.get(reports.size() - 1);
    }

    private static Content loads(Content.Purpose purpose, double mw) {
        return new Content.Loads(purpose, List.of(Series.of(mw)));
    }
}
