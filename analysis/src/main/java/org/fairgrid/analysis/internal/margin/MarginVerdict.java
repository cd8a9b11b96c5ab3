package org.fairgrid.analysis.internal.margin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.stability.Settling;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Terminal;

/** What a margin found, in words. */
record MarginVerdict(MarginSearch search) {
    private static final double CLEARLY_STABLE = 0.99;

    /** The headline and the details. */
    List<String> sentences() {
        return Terminal.lines(verdict(), List.of());
    }

    Page.Verdict verdict() {
        if (!search.isComplete()) {
            return new Page.Verdict(
                    "bad",
                    "No answer: no run showed how play goes",
                    List.of("The first ended so: " + search.runs().get(0).reason()));
        }
        MarginLine line = search.headline();
        List<String> details = new ArrayList<>();
        line.threshold().ifPresent(found -> details.addAll(interval(line, found)));
        List<String> cautions = cautions();
        details.addAll(cautions);
        details.addAll(prediction(line));
        boolean anySettles = search.runs().stream().anyMatch(MarginRun::settles);
        return new Page.Verdict(cautions.isEmpty() && anySettles ? "good" : "caution", headline(line), details);
    }

    private String headline(MarginLine line) {
        MarginProblem problem = search.problem();
        String path = problem.first().path();
        if (line.threshold().isPresent()) {
            Threshold found = line.threshold().get();
            String where = line.others().isEmpty()
                    ? ""
                    : ", with " + problem.keys().get(1).path() + " = "
                            + VariedKey.plain(line.others().get(0));
            if (problem.first().whole() && !line.sampled()) {
                return "Play settles " + (found.stableBelow() ? "up to " : "from ") + path + " = "
                        + VariedKey.plain(line.settledValue()) + where;
            }
            return (line.sampled() ? "Most runs settle " : "Play settles ")
                    + (found.stableBelow() ? "below " : "above ") + path + " = " + shown(found) + where;
        }
        if (search.lines().stream().anyMatch(other -> other.stableBelow() != line.stableBelow())) {
            return "No threshold in " + path + ": whether play settles depends on "
                    + problem.keys().get(1).path() + " alone";
        }
        if (line.tallies().stream().anyMatch(tally -> tally.mostSettle() != line.stableBelow())) {
            return "No clear threshold in " + problem.first().range() + ": more seeds may show one";
        }
        boolean alike = search.runs().stream().allMatch(run -> run.settles() == line.stableBelow());
        String what = line.stableBelow()
                ? alike ? "play settles" : "most runs settle"
                : alike ? "play does not settle" : "at most half of the runs settle";
        return "No threshold: " + what + " throughout " + problem.first().range();
    }

    /** With as many digits as its interval supports. */
    static String shown(Threshold found) {
        double digits = StrictMath.log10(
                Math.max(Math.abs(found.low()), Math.abs(found.high())) / (found.high() - found.low()));
        return Format.significant(found.value(), (int) Math.max(3, Math.min(6, Math.floor(digits) + 1)));
    }

    private List<String> interval(MarginLine line, Threshold found) {
        VariedKey key = search.problem().first();
        String low = VariedKey.plain(found.low());
        String high = VariedKey.plain(found.high());
        if (line.sampled()) {
            boolean cut = found.low() == key.from() || found.high() == key.to();
            return List.of("Half of the runs settle there, with a 95% interval from " + low + " to " + high + "."
                    + (cut ? " The interval meets the end of the range, and may reach beyond it." : ""));
        }
        double unsettled = found.stableBelow() ? found.high() : found.low();
        MarginRun failed =
                search.runs(MarginProblem.values(unsettled, line.others())).get(0);
        String there = switch (failed.kind()) {
            case TIMEOUT -> "a party is given up";
            case NO_DISPATCH -> "the leader has no dispatch";
            case UNDECIDED -> "it could not be judged";
            default -> failed.status() == Status.CYCLE ? "it cycles" : "it keeps swinging";
        };
        return List.of("It settles at " + (found.stableBelow() ? low : high) + ", and at " + VariedKey.plain(unsettled)
                + " " + there + ".");
    }

    private List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        MarginLine line = search.headline();
        if (line.thresholds().size() > 1) {
            cautions.add("The answer is not monotone: play changes again at "
                    + line.thresholds().stream()
                            .skip(1)
                            .map(MarginVerdict::shown)
                            .collect(Collectors.joining(", "))
                    + ". The threshold given is the lowest.");
        } else if (search.lines().stream().anyMatch(other -> other.thresholds().size() > 1)) {
            cautions.add("For some values of the second key the answer is not monotone; the table gives every change.");
        }
        if (search.problem().isRandom() && search.problem().seeds() == 1) {
            cautions.add("The scenario is random, and this holds for one seed only. Raise --seeds for an interval.");
        }
        count(
                cautions,
                run -> run.kind() == Settling.Kind.SETTLED_UNCERTIFIED && run.status() != Status.GRID_VIOLATION,
                "the loads came to rest, but the leader's best commitment goes round a cycle or is not proven. That lies"
                        + " in the day's costs, and is not the fault of a delay or a damping, so it counts as settling.");
        count(
                cautions,
                run -> run.status() == Status.GRID_VIOLATION,
                "the loads came to rest, but the grid did not approve the schedule. That counts as settling.");
        count(
                cautions,
                run -> run.kind() == Settling.Kind.TIMEOUT,
                "a party was given up at communication.timeoutMs. That counts as not settling, although it is no swing.");
        count(
                cautions,
                run -> run.kind() == Settling.Kind.NO_DISPATCH,
                "the leader had no dispatch. That counts as not settling, although it is no swing.");
        count(
                cautions,
                run -> run.kind() == Settling.Kind.UNDECIDED,
                "play was too slow to judge. That counts as not settling; a game.maxRounds above "
                        + Settling.MOST_ROUNDS + " plays on.");
        return cautions;
    }

    private void count(List<String> sentences, Predicate<MarginRun> which, String what) {
        long count = search.runs().stream().filter(which).count();
        if (count > 0) {
            sentences.add("In " + count + " of " + Format.count(search.runs().size(), "run") + " " + what);
        }
    }

    private List<String> prediction(MarginLine line) {
        List<String> sentences = new ArrayList<>();
        count(
                sentences,
                run -> run.kind() == Settling.Kind.SLOW,
                "play had not come to rest, but its movement was on its way to 0. That is slow, and counts as settling.");
        if (search.problem().keys().stream().anyMatch(key -> key.path().startsWith("communication."))
                && search.runs().stream().allMatch(run -> run.age() == 0)) {
            sentences.add("No run went on with old replies. The market waits for all of them unless"
                    + " communication.deadlineMs or maxStaleness lets it go on.");
        }
        if (search.modes().isEmpty()) {
            sentences.add("There is no prediction, since " + search.whyNoModes() + ".");
            return sentences;
        }
        sentences.add(predictedThreshold(line));
        if (swingsThoughStable(line)) {
            sentences.add("At some values play swings although the equilibrium is predicted to be stable, as when a"
                    + " large swing lasts while small ones die away. The runs decide.");
        }
        if (search.movesEquilibrium()) {
            sentences.add("What follows holds for "
                    + String.join(" and ", search.problem().settings(search.linearisedAt())) + ".");
        } else {
            sentences.add("What follows holds for the scenario as it was given.");
        }
        sentences.addAll(search.modes().get().sentences());
        sentences.add(
                "The prediction is local: it is about small disturbances of one equilibrium, while play starts from the base loads.");
        return sentences;
    }

    /** Right at the limit the two may differ by their own errors, so the prediction must be clear. */
    private boolean swingsThoughStable(MarginLine line) {
        return search.predicted(line).contraction().entrySet().stream()
                .filter(predicted -> predicted.getValue() < CLEARLY_STABLE)
                .flatMap(predicted -> search.runs(MarginProblem.values(predicted.getKey(), line.others())).stream())
                .anyMatch(run -> run.kind() == Settling.Kind.SWINGS);
    }

    private String predictedThreshold(MarginLine line) {
        PredictedLine predicted = search.predicted(line);
        if (predicted.whyNot() != null) {
            return "No threshold is predicted, since " + predicted.whyNot() + ".";
        }
        boolean stable = predicted.contraction().values().stream().allMatch(factor -> factor < 1);
        return predicted
                .beside(line)
                .map(found -> "Predicted: " + (found.stableBelow() ? "stable below " : "stable above ")
                        + Format.significant(found.value(), 4)
                        + (predicted.thresholds().size() > 1
                                ? ", the nearest of " + predicted.thresholds().size() + " changes."
                                : "."))
                .orElse("Predicted: " + (stable ? "stable" : "unstable") + " throughout the range.");
    }
}
