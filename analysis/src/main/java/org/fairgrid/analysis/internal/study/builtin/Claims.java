package org.fairgrid.analysis.internal.study.builtin;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.analysis.internal.study.builtin.Claim.Rule;

/** The paper's claims, each measured on the games of {@link ClaimsStudy}. */
final class Claims {
    /** A gain below this many percent could come from the game's tolerance alone. */
    private static final double NO_GAIN = 0.01;

    private final StudyResults results;
    private final ArmResults none;
    private final ArmResults shapley;
    private final ArmResults honest;

    private Claims(StudyResults results) {
        this.results = results;
        none = arm("none");
        shapley = arm("shapley");
        honest = arm("honest");
    }

    static List<Claim> of(StudyResults results) {
        return new Claims(results).all();
    }

    private ArmResults arm(String name) {
        return ArmResults.of(results, name);
    }

    private List<Claim> all() {
        double rounds = shapley.mean("rounds");
        double satisfaction = shapley.mean("satisfaction");
        double deviation = 100 * shapley.mean("proportionality");
        return List.of(
                change("Cost, as the leader's", "−27.5%", -27.5, "leaderCost", 0, ""),
                change("Cost, as resource cost", "−27.5%", -27.5, "resourceCost", 0, ""),
                change(
                        "Emissions (t)",
                        "2,485 → 2,043 (−17.8%)",
                        -17.8,
                        "emissionsT",
                        0,
                        "; a flat price alone " + percent(arm("fixed").change(none, "emissionsT"))),
                difference("Renewable use (%)", "85.6 → 97.8", 97.8 - 85.6, "renewableUse", 100, 1),
                change(
                        "Peak less valley (MW)",
                        "150 → 116 (−22.7%)",
                        -22.7,
                        "peakValleyMw",
                        1,
                        "; the tariff alone " + percent(arm("tariff").change(none, "peakValleyMw"))),
                difference("Jain index of Shapley values", "0.78 → 0.94", 0.94 - 0.78, "jainShapley", 1, 3),
                change("Network loss (% of base load)", "4.8 → 3.7 (−22.9%)", -22.9, "lossPercent", 1, ""),
                new Claim("Rounds", "12 to 15", rounds, Format.fixed(rounds, 0), Rule.atMost(15)),
                admm(),
                incentives(),
                new Claim("Satisfaction", "0.94", satisfaction, Format.fixed(satisfaction, 3), Rule.atLeast(0.935)),
                abatement(),
                new Claim(
                        "Bills per tonne, largest deviation (%)",
                        "under 5", deviation, Format.fixed(deviation, 1), Rule.atMost(5)),
                carbonPrice(),
                delay("waiting for all", arm("waiting").mean("rounds")),
                delay(
                        "a deadline of 600 ms, over " + ClaimsStudy.DELAY_SEEDS + " seeds",
                        arm(ClaimsStudy.DEADLINE).mean("meanRounds")),
                behaviour(),
                time(),
                days());
    }

    private static String signed(double value, int decimals) {
        String size = Format.fixed(Math.abs(value), decimals);
        return value > 0 ? "+" + size : value < 0 ? "−" + size : size;
    }

    private static String percent(double value) {
        return signed(value, 1) + (Double.isFinite(value) ? "%" : "");
    }

    private static String move(ArmResults from, ArmResults to, String measure, int decimals) {
        return Format.fixed(from.mean(measure), decimals) + " → " + Format.fixed(to.mean(measure), decimals) + " ("
                + percent(to.change(from, measure)) + ")";
    }

    private Claim change(String subject, String paper, double claimed, String measure, int decimals, String remark) {
        return new Claim(
                subject,
                paper,
                shapley.change(none, measure),
                move(none, shapley, measure, decimals) + remark,
                Rule.change(claimed));
    }

    private Claim difference(String subject, String paper, double claimed, String measure, double scale, int decimals) {
        double before = scale * none.mean(measure);
        double after = scale * shapley.mean(measure);
        String ours = Format.fixed(before, decimals) + " → " + Format.fixed(after, decimals) + " ("
                + signed(after - before, decimals) + ")";
        return new Claim(subject, paper, after - before, ours, Rule.change(claimed));
    }

    private Claim admm() {
        ArmResults standard = arm("ADMM standard");
        ArmResults paper = arm("ADMM paper");
        return new Claim(
                "ADMM iterations, standard → paper (paper-33-fixed)",
                "−34.2%",
                paper.change(standard, "rounds"),
                move(standard, paper, "rounds", 0) + "; adaptive alone "
                        + Format.fixed(arm("ADMM adaptive").mean("rounds"), 0),
                Rule.change(-34.2));
    }

    /** One lie that pays refutes the claim. */
    private Claim incentives() {
        ToDoubleFunction<String> gain = liar -> -arm(liar + " lies").change(honest, "cost" + liar);
        String liar = Collections.max(ClaimsStudy.LIARS, Comparator.comparingDouble(gain));
        return new Claim(
                "Incentive compatible: the gain from declaring twice one's flexibility (%, paper-33-fixed)",
                "none",
                gain.applyAsDouble(liar),
                Format.fixed(gain.applyAsDouble(liar), 2) + ", for " + liar,
                Rule.atMost(NO_GAIN));
    }

    /**
     * The squared correlation keeps its sign, so that a negative one cannot pass. Almost any three points lie near a
     * line, so the claim must also hold over many followers.
     */
    private Claim abatement() {
        ToDoubleFunction<ArmResults> squared = arm -> arm.mean("abatementR") * Math.abs(arm.mean("abatementR"));
        ArmResults many = arm(ClaimsStudy.timed(24, 1));
        return new Claim(
                "R² of Shapley values against tonnes abated",
                "0.89",
                Math.min(squared.applyAsDouble(shapley), squared.applyAsDouble(many)),
                Format.fixed(squared.applyAsDouble(shapley), 3) + " over only 3 followers; "
                        + Format.fixed(squared.applyAsDouble(many), 3)
                        + " over 24 (paper-33-fixed)",
                Rule.atLeast(0.885));
    }

    private Claim carbonPrice() {
        ArmResults cheap = arm("price 20");
        ArmResults dear = arm("price 100");
        return new Claim(
                "Emissions (t), carbon price 20 → 100, with automatic damping",
                "−32%",
                dear.change(cheap, "emissionsT"),
                move(cheap, dear, "emissionsT", 0),
                Rule.change(-32));
    }

    private Claim delay(String rule, double rounds) {
        double more = rounds - honest.mean("rounds");
        return new Claim(
                "More rounds under delays of 100 to 500 ms, with " + rule + " (paper-33-fixed)",
                "1 to 2",
                more,
                Format.fixed(more, 1),
                Rule.atMost(2));
    }

    private Claim behaviour() {
        Function<String, DoubleSummaryStatistics> changes = measure -> BehaviourStudy.BOUNDED.stream()
                .mapToDouble(kind -> arm(kind).change(honest, measure))
                .summaryStatistics();
        DoubleSummaryStatistics joint = changes.apply("jointCost");
        return new Claim(
                "Joint cost with every follower bounded, the mean of 7 kinds (%, paper-33-fixed)",
                "5 to 12 more",
                joint.getAverage(),
                signed(joint.getAverage(), 1) + " (from " + signed(joint.getMin(), 1) + " to "
                        + signed(joint.getMax(), 1) + "); followers' cost "
                        + signed(changes.apply("followerCost").getAverage(), 1),
                Rule.between(5, 12));
    }

    private Claim time() {
        double exponent = ScalabilityStudy.exponent(
                ClaimsStudy.SIZES,
                size -> IntStream.rangeClosed(1, ClaimsStudy.TIMINGS)
                        .mapToDouble(
                                repeat -> arm(ClaimsStudy.timed(size, repeat)).seconds())
                        .min()
                        .orElseThrow());
        return new Claim(
                "Exponent of a game's time, 3 → 24 followers (paper-33-fixed)",
                "1.15",
                exponent,
                Format.fixed(exponent, 1) + ", by the wall clock",
                Rule.atMost(1.15));
    }

    private Claim days() {
        List<StudyRow> days = IntStream.range(0, results.file().cells())
                .filter(cell -> results.name(cell).startsWith("day "))
                .mapToObj(cell -> results.rows(cell).get(0))
                .toList();
        int converged = MonteCarloStudy.converged(days);
        double share = 100.0 * converged / days.size();
        long approximate = days.stream()
                .filter(day -> day.status().equals(Status.APPROXIMATE.key()))
                .count();
        return new Claim(
                "Random days that converge in " + MonteCarloStudy.ROUNDS + " rounds (%)",
                "96, of 1,000 days",
                share,
                Format.fixed(share, 1) + ": " + MonteCarloStudy.share(converged, days.size())
                        + (approximate == 0 ? "" : ", not counting " + approximate + " approximate"),
                Rule.atLeast(96));
    }
}
