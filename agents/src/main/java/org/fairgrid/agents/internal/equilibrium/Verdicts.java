package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.ReplyCollector;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/** How a game ended, and why, in words for the user. */
public final class Verdicts {
    private static final String UNFORESEEABLE = "Some followers act at random or are played by people";

    /** No proof is tighter than the cone solver's tolerance, whatever gap is asked for. */
    public static final double LEAST_GAP = 1e-6;

    private static final String GIVEN_UP = ", and communication.timeoutMs has run out.";

    private Verdicts() {}

    /** The largest gap that counts as a proof. */
    public static double allowedGap(double mipGap) {
        return Math.max(mipGap, LEAST_GAP);
    }

    /** Whether there is a proof, and its gap is allowed. */
    public static boolean isProven(@Nullable Double gap, double mipGap) {
        return gap != null && gap <= allowedGap(mipGap);
    }

    /**
     * The verdict on a game whose last round and settlement are known.
     *
     * @param damping as it stood in the last round
     * @param priced the dispatch from which the last prices were made
     */
    static Content.Verdict of(
            GameSettings settings,
            double damping,
            List<Round> rounds,
            Convergence.Reading last,
            Content.Dispatched priced,
            Content.Dispatched settlement) {
        int round = rounds.size();
        String objection = objection(priced, settlement);
        Stationarity.Finding randomPlay = last.randomPlay();
        if (last.settled()) {
            String rest = randomPlay != null
                    ? UNFORESEEABLE + ", and loads and prices were stationary over rounds "
                            + (round - randomPlay.rounds() + 1) + " to " + round + atDamping(settings, damping)
                            + ". The figures are those of the last draw."
                    : "Loads and prices settled in round " + round + atDamping(settings, damping) + ".";
            return objection.isEmpty()
                    ? byGap(settings, rest, settlement, last.random())
                    : new Content.Verdict(Status.GRID_VIOLATION, rest + objection, 0);
        }
        if (last.cycleLength() > 0) {
            return new Content.Verdict(
                    Status.CYCLE,
                    "Loads and prices repeat every " + last.cycleLength() + " rounds without settling"
                            + (last.random() ? ", in a swing that the followers' random draws do not explain. " : ". ")
                            + calming(settings, damping) + objection,
                    last.cycleLength());
        }
        if (randomPlay != null) {
            return new Content.Verdict(
                    Status.ROUND_LIMIT,
                    UNFORESEEABLE + ", and loads and prices were not yet stationary in round " + round
                            + " (game.maxRounds). " + unmet(settings, damping, randomPlay) + objection,
                    0);
        }
        Double prices = last.priceResidual();
        return new Content.Verdict(
                Status.ROUND_LIMIT,
                "The game had not settled by round " + round + " (game.maxRounds): loads were moving by "
                        + Percent.of(last.loadResidual())
                        + (prices == null ? "" : " and prices by " + Percent.of(prices))
                        + ", against a tolerance of " + Percent.of(settings.tolerance())
                        + ". " + Outlook.of(rounds, settings.tolerance(), calming(settings, damping)) + objection,
                0);
    }

    private static String atDamping(GameSettings settings, double damping) {
        return settings.autoDamping() ? ", at a damping of " + damping : "";
    }

    private static String unmet(GameSettings settings, double damping, Stationarity.Finding finding) {
        String lately = "Over the last " + finding.rounds() + " rounds ";
        return switch (finding.state()) {
            case TOO_EARLY ->
                "The test takes " + finding.rounds() + " rounds"
                        + (finding.rounds() == 2 * settings.window()
                                ? ", twice game.window"
                                : ", since late replies or damping slow the game")
                        + (settings.autoDamping() && damping > 0 ? ", and starts again when the damping rises." : ".");
            case DRIFTING -> lately + "their means were still drifting. Allow more rounds.";
            case SWINGING ->
                lately + "the loads moved more than the followers' random draws explain. " + calming(settings, damping);
            case STATIONARY -> "The last rounds repeated a pattern, which may be chance. Allow more rounds.";
        };
    }

    private static String calming(GameSettings settings, double damping) {
        return settings.autoDamping()
                ? "With game.damping: auto, the damping had reached " + damping + "."
                : "Swings may be calmed by game.damping: auto, or by a higher game.damping.";
    }

    public static Content.Verdict noDispatch(String when, Content.NoDispatch failure) {
        String reason = failure.reason();
        return new Content.Verdict(
                failure.status(),
                "There is no dispatch " + when + ". " + reason + (reason.endsWith(".") ? "" : "."),
                0);
    }

    /** The leader or the grid has timed out. */
    public static Content.NoDispatch silent(String party, Content.Silence silence) {
        return new Content.NoDispatch(Status.TIMEOUT, silence("The " + party, silence.sinceMs()) + GIVEN_UP);
    }

    /** One or more followers have timed out. */
    public static Content.Verdict silent(int round, ReplyCollector<?> replies) {
        List<String> silent = replies.silent();
        List<String> each = silent.stream()
                .map(name -> silence(name, replies.silentSinceMs(name)))
                .toList();
        return new Content.Verdict(
                Status.TIMEOUT,
                "There is no agreement in round " + round + ": " + String.join("; ", each) + GIVEN_UP
                        + " The books use the last load that reached the market, or else the base load.",
                0);
    }

    /** A follower has timed out in the search, which cannot go on without it. */
    public static Content.Verdict unanswered(int round, String follower, Content.Silence silence) {
        return new Content.Verdict(
                Status.TIMEOUT,
                "There is no agreement in round " + round + ": " + silence(follower, silence.sinceMs()) + GIVEN_UP,
                0);
    }

    private static String silence(String party, double sinceMs) {
        return String.format(Locale.ROOT, "%s has not answered since %,.0f ms", party, sinceMs);
    }

    private static String objection(Content.Dispatched priced, Content.Dispatched settlement) {
        if (settlement.violation() != null) {
            return " The grid did not approve the final schedule: " + settlement.violation() + ".";
        }
        return priced.violation() == null
                ? ""
                : " The grid did not approve the schedule behind the last prices: " + priced.violation() + ".";
    }

    private static Content.Verdict byGap(
            GameSettings settings, String rest, Content.Dispatched settlement, boolean random) {
        double gap = Objects.requireNonNull(settlement.gap(), "a game cannot end without a proof");
        String proof = (settlement.corrected()
                        ? " With the grid's corrections in it, the leader's relaxed problem is solved to within "
                        : " The leader's cost is proven to be within ")
                + Percent.of(Math.max(gap, LEAST_GAP))
                + (settlement.corrected() ? "" : " of the least possible");
        if (isProven(gap, settings.mipGap())) {
            return new Content.Verdict(
                    random ? Status.STATIONARY : Status.CONVERGED,
                    rest + proof + ", and the grid approved the schedule.",
                    0);
        }
        String cycle = settlement.commitmentCycle() > 0
                ? " The leader's best commitment goes round a cycle of " + settlement.commitmentCycle()
                        + ", as the loads that answer each make the next cheaper; of those that it tried, it kept the one with the smallest gap."
                : "";
        String cause = cycle + (settlement.gapCause() == null ? "" : " " + settlement.gapCause());
        Status near = random ? Status.STATIONARY : Status.APPROXIMATE;
        boolean accepted = gap <= settings.acceptGap();
        return new Content.Verdict(
                accepted ? near : Status.GAP_LIMIT,
                rest + cause + proof + ", which is " + (accepted ? "inside" : "outside") + " game.acceptGap ("
                        + Percent.of(settings.acceptGap()) + ").",
                0);
    }
}
