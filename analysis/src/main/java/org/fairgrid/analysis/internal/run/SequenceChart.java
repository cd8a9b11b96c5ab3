package org.fairgrid.analysis.internal.run;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairgrid.agents.Transmission;
import org.fairgrid.agents.Transmission.Fate;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/**
 * The first messages of a game as a message sequence chart: a line for each party, with simulated time running right.
 */
public final class SequenceChart {
    private static final int MOST_FOLLOWERS = 8;
    private static final int MOST_MESSAGES = 90;
    /** The kinds of message that do not pass through the simulated network. */
    private static final Set<String> PAPERWORK = Set.of("declaration", "invoice", "joint-invoice", "closed");

    /**
     * A message, with times in seconds and its ends as positions on the axis of parties. A lost message ends half way.
     */
    private record Arrow(double sentS, double from, double endS, double to, boolean request, Fate fate) {}

    private final Scenario scenario;
    /** The parties, from the bottom of the chart up. */
    private final List<String> parties;

    private final List<Arrow> arrows = new ArrayList<>();
    private boolean cut;

    /** If there are too many followers to draw, those with their own link faults or outages are chosen first. */
    public SequenceChart(Scenario scenario) {
        this.scenario = scenario;
        Communication communication = scenario.communication();
        Stream<String> followers = scenario.followers().stream()
                .map(Follower::name)
                .sorted(Comparator.comparing(name -> scenario.followers().size() > MOST_FOLLOWERS
                        && !communication.links().containsKey(name)
                        && communication.outages().stream()
                                .noneMatch(outage -> outage.party().equals(name))))
                .limit(MOST_FOLLOWERS);
        parties = new ArrayList<>(
                Stream.concat(Stream.of("grid", "leader", "market"), followers).toList());
        Collections.reverse(parties);
    }

    public void add(Transmission message) {
        int from = parties.indexOf(message.sender()) + 1;
        int to = parties.indexOf(message.receiver()) + 1;
        if (from == 0 || to == 0 || PAPERWORK.contains(message.kind())) {
            return;
        }
        if (arrows.size() == MOST_MESSAGES) {
            cut = true;
            return;
        }
        double sentS = message.sentMicros() / 1e6;
        double reach = message.fate().arrives() ? 1 : 0.5;
        int market = parties.indexOf("market") + 1;
        arrows.add(new Arrow(
                sentS,
                from,
                sentS + reach * (message.deliveredMicros() / 1e6 - sentS),
                from + reach * (to - from),
                Math.abs(to - market) > Math.abs(from - market),
                message.fate()));
    }

    Optional<Figure> figure() {
        if (arrows.isEmpty()) {
            return Optional.empty();
        }
        Scale time = CommunicationFigures.time(
                arrows.stream().mapToDouble(Arrow::endS).reduce(0, Math::max));
        Chart chart = new Chart(time, "").on(Scale.names(parties));
        scenario.communication().outages().forEach(outage -> shade(chart, outage, time.upper()));
        draw(chart, "Request", Palette.BLUE, arrow -> arrow.fate() == Fate.DELIVERED && arrow.request());
        draw(chart, "Answer", Palette.GREEN, arrow -> arrow.fate() == Fate.DELIVERED && !arrow.request());
        draw(chart, "Duplicate", Palette.GREY, arrow -> arrow.fate() == Fate.DUPLICATE);
        draw(chart, "Lost", Palette.RED, arrow -> !arrow.fate().arrives());
        String some = scenario.followers().size() > MOST_FOLLOWERS ? " of " + MOST_FOLLOWERS + " followers" : "";
        return Optional.of(chart.figure(
                Figure.Size.WIDE,
                "Message sequence",
                (cut ? "The first " + MOST_MESSAGES + " messages" : "The messages") + some
                        + ". A dot marks each arrival, and a lost message stops half way. All are in messages.jsonl."));
    }

    private void shade(Chart chart, Communication.Outage outage, double endS) {
        double place = parties.indexOf(outage.party()) + 1;
        double[] spanS = {outage.fromMs() / 1000, Math.min(outage.toMs() / 1000, endS)};
        if (place > 0 && spanS[0] < spanS[1]) {
            chart.band(
                    "Outage",
                    Palette.PALE_PURPLE,
                    new Points(spanS, Series.constant(2, place - 0.2).toArray()),
                    new Points(spanS, Series.constant(2, place + 0.2).toArray()));
        }
    }

    private void draw(Chart chart, String label, Color color, Predicate<Arrow> chosen) {
        List<Arrow> some = arrows.stream().filter(chosen).toList();
        if (some.isEmpty()) {
            return;
        }
        double[] x = some.stream()
                .flatMapToDouble(arrow -> DoubleStream.of(arrow.sentS(), arrow.endS(), arrow.endS()))
                .toArray();
        double[] y = some.stream()
                .flatMapToDouble(arrow -> DoubleStream.of(arrow.from(), arrow.to(), Double.NaN))
                .toArray();
        chart.line(label, color, new Points(x, y))
                .dots(
                        "",
                        color,
                        new Points(
                                some.stream().mapToDouble(Arrow::endS).toArray(),
                                some.stream().mapToDouble(Arrow::to).toArray()));
    }
}
