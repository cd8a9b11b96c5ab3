package org.fairgrid.agents.internal.equilibrium;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.jspecify.annotations.Nullable;

/** Measures the residuals of each round, and detects whether play has settled or repeats a cycle. */
public final class Convergence {
    /** An oscillation that shrinks by more than this share in each repetition is dying away, and is no cycle. */
    static final double DECAY = 1e-3;

    /** A follower that can burn fuel pays the tier prices even where power is clean. They are then weighted as for gas. */
    private static final double FUEL_T_PER_MWH = 0.2;

    /**
     * One round, compared with those before it.
     *
     * @param weightedPrices every tier price times the intensity that it is charged on
     * @param randomPlay the test of stationarity, which decides whether random play has settled; null if nobody has played at random
     * @param cycleLength of a pattern that repeats without settling, or 0
     * @param repeats at index p − 1: the number of consecutive rounds that have matched the round p before them
     */
    public record Reading(
            List<Series> loadMw,
            List<Series> weightedPrices,
            double loadResidual,
            @Nullable Double priceResidual,
            Stationarity.@Nullable Finding randomPlay,
            boolean settled,
            int cycleLength,
            List<Integer> repeats) {

        boolean random() {
            return randomPlay != null;
        }
    }

    private final double tolerance;
    private final int window;

    /** The latest first. */
    private final Deque<Reading> past = new ArrayDeque<>();

    private final Stationarity stationarity;

    /** The part of this round's loads that the followers drew at random in the round before. */
    private List<Series> noiseMw = List.of();

    Convergence(double tolerance, int window) {
        stationarity = new Stationarity(window, tolerance);
        this.tolerance = tolerance;
        this.window = window;
    }

    /**
     * Judges a round without recording it, since a proof may still change it.
     *
     * @param fresh whether every reply answers this round's prices, or others within the tolerance of them
     */
    Reading read(
            List<Series> loadMw, List<Offer> offers, List<Content.Reply> replies, boolean fresh, FeedbackSpeed speed) {
        List<Series> prices = weightedPrices(offers);
        Reading previous = past.peekFirst();
        Double priceResidual = previous == null || isZero(previous.weightedPrices())
                ? null
                : distance(prices, previous.weightedPrices());
        double loadResidual =
                distance(replies.stream().map(Content.Reply::netLoadMw).toList(), loadMw);
        List<Integer> repeats = repeats(loadMw, prices);
        // A late reply that is still on its way could break a pattern, so the pattern must also repeat for as long as
        // the lag.
        int pattern = shortest(repeats, p -> p + speed.lag() - 1);
        if (replies.stream().noneMatch(Content.Reply::random) && (previous == null || !previous.random())) {
            boolean pricesRest = isZero(prices) || (priceResidual != null && priceResidual < tolerance);
            boolean settled = fresh && pricesRest && loadResidual < tolerance;
            return new Reading(loadMw, prices, loadResidual, priceResidual, null, settled, pattern, repeats);
        }
        Stationarity.Finding finding = stationarity.judge(sample(loadMw, prices), speed);
        // Random play can repeat a pattern by chance. While it does, the game is not called stationary. It is called a
        // cycle only after four repetitions, and no sooner than the test of stationarity takes.
        int cycle = shortest(repeats, p -> Math.max(3 * p, 2 * window - p));
        return new Reading(
                loadMw,
                prices,
                loadResidual,
                priceResidual,
                finding,
                finding.state() == Stationarity.State.STATIONARY && pattern == 0,
                cycle > 0 ? cycle : finding.cycleLength(),
                repeats);
    }

    /**
     * Ends a round.
     *
     * @param next the speed at which the next round's loads follow these replies
     */
    void record(Reading reading, List<Content.Reply> replies, FeedbackSpeed speed, FeedbackSpeed next) {
        stationarity.record(sample(reading.loadMw(), reading.weightedPrices()), speed);
        noiseMw = replies.stream()
                .map(reply -> reply.noiseOrZeroMw().times(next.step()))
                .toList();
        if (next.step() != speed.step()) {
            stationarity.restart();
        }
        past.addFirst(reading);
        while (past.size() > speed.longestCycle()) {
            past.removeLast();
        }
    }

    private Stationarity.Sample sample(List<Series> loadMw, List<Series> prices) {
        return new Stationarity.Sample(
                loadMw,
                noiseMw.isEmpty() ? loadMw.stream().map(mw -> mw.times(0)).toList() : noiseMw,
                prices);
    }

    /** The length of the shortest pattern that has repeated for as many rounds as its length calls for, or 0. */
    private static int shortest(List<Integer> repeats, IntUnaryOperator roundsNeeded) {
        return IntStream.rangeClosed(2, repeats.size())
                .filter(p -> repeats.get(p - 1) >= roundsNeeded.applyAsInt(p))
                .findFirst()
                .orElse(0);
    }

    /**
     * Counts the repeats for {@link Reading}. A pattern's amplitude is taken as its largest move and not its last,
     * because with late replies the loads stand still for some rounds between jumps.
     */
    private List<Integer> repeats(List<Series> loadMw, List<Series> prices) {
        List<Integer> repeats = new ArrayList<>();
        double swing = 0;
        for (Reading earlier : past) {
            double apart = Math.max(distance(loadMw, earlier.loadMw()), distance(prices, earlier.weightedPrices()));
            int index = repeats.size();
            swing = Math.max(swing, apart);
            List<Integer> before = past.getFirst().repeats();
            boolean same = swing >= tolerance && apart < Math.min(tolerance, DECAY * swing);
            repeats.add(same ? 1 + (index < before.size() ? before.get(index) : 0) : 0);
        }
        return repeats;
    }

    public static List<Series> weightedPrices(List<Offer> offers) {
        return offers.stream().flatMap(Convergence::weightedPrices).toList();
    }

    private static Stream<Series> weightedPrices(Offer offer) {
        Series intensity = offer.intensityTPerMwh();
        Stream<Series> onPower = offer.carbonPricesPerT().stream().map(price -> price.times(intensity));
        return offer.fuelPrices().isEmpty()
                ? onPower
                : Stream.concat(onPower, offer.carbonPricesPerT().stream().map(price -> price.times(FUEL_T_PER_MWH)));
    }

    private static boolean isZero(List<Series> vector) {
        return vector.stream().allMatch(part -> part.min() == 0 && part.max() == 0);
    }

    /**
     * ‖vector − reference‖ / ‖reference‖. If the reference is zero, the result is 0 for a zero vector and 1 for any
     * other.
     */
    public static double distance(List<Series> vector, List<Series> reference) {
        double difference = 0;
        double size = 0;
        for (int i = 0; i < vector.size(); i++) {
            Series part = vector.get(i);
            Series referencePart = reference.get(i);
            for (int t = 0; t < part.size(); t++) {
                double apart = part.get(t) - referencePart.get(t);
                difference += apart * apart;
                size += referencePart.get(t) * referencePart.get(t);
            }
        }
        return size > 0 ? Math.sqrt(difference / size) : Math.signum(difference);
    }
}
