package org.fairgrid.analysis.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairgrid.analysis.certificate.RunFiles.each;
import static org.fairgrid.analysis.certificate.RunFiles.sum;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairgrid.grid.Bus;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;

/**
 * Condition 2: the prices posted are the long-run prices for the expected emissions. The formulas are those of
 * docs/model.md, for pro-rata tracing and the additive game. It also checks that the books balance.
 */
final class MarketCheck {
    private final RunFiles run;
    private final MarketRules rules;
    private final boolean dynamic;
    private final double[] emissionsT;
    private final double[][] servedMw;
    private final double[] systemIntensity;

    MarketCheck(RunFiles run) {
        this.run = run;
        rules = run.scenario.market();
        dynamic = rules.mechanism().equals("shapley");
        emissionsT = each(run.periods, t -> run.expected(j -> run.emissionsT(j, t)));
        servedMw = IntStream.range(0, run.followers)
                .mapToObj(r -> each(run.periods, t -> run.load("netMw", r, t) - run.expected(j -> run.shedMw(j, r, t))))
                .toArray(double[][]::new);
        double otherMw = run.otherBuses().stream().mapToDouble(Bus::loadMw).sum();
        systemIntensity = each(run.periods, t -> emissionsT[t] / (run.hours * (otherMw + followersMw(t))));
    }

    /** @param share by how much a posted figure may differ from its formula */
    void verifyPrices(double share) {
        for (int r = 0; r < run.followers; r++) {
            double factor = priceFactor(r);
            for (int t = 0; t < run.periods; t++) {
                for (int k = 0; k < run.tiers(); k++) {
                    double price = rules.carbonPricesPerT().get(k) * factor * periodFactor(t);
                    double fromT = k == 0
                            ? 0
                            : rules.thresholdsTPerMwh().get(k - 1) * run.hours * run.load("baseMw", r, t) / factor;
                    assertPosted("carbonPricePerT", r, t, k, price, share);
                    assertPosted("fromT", r, t, k, fromT, share);
                    assertPosted("postedIntensityTPerMwh", r, t, k, intensity(r, t), share);
                    assertPosted("tariffPerMwh", r, t, k, rules.tariff().get(t), 0);
                }
            }
        }
    }

    private void assertPosted(String column, int r, int t, int tier, double formula, double share) {
        assertThat(run.price(column, r, t, tier))
                .as("market: %s of %s in period %d", column, run.name(r), t + 1)
                .isCloseTo(formula, within(share * formula));
    }

    void verifyBooks() {
        double totalT = Arrays.stream(emissionsT).sum();
        assertBalances("emissions", run.number("/totals/emissionsT"), totalT);
        assertBalances("carbon", run.number("/carbon/followersT") + run.number("/carbon/otherLoadT"), totalT);
        assertBalances("schedules", run.expected(j -> run.number("/leader/mixture/" + j + "/emissionsT")), totalT);
        double leaderCost = run.expected(j -> run.number("/leader/mixture/" + j + "/cost"));
        assertBalances("leader's cost", run.number("/totals/leaderCost"), leaderCost);
        double parts = 0;
        for (JsonNode part : run.result.at("/leader/costs")) {
            parts += part.asDouble();
        }
        assertBalances("parts of the leader's cost", parts, leaderCost);
        assertBalances("shed load", run.number("/totals/unservedMwh"), run.hours * run.cell("loads", "shedMw"));
        for (int t = 0; t < run.periods; t++) {
            assertBalances("carbon flow", run.cell("carbon-flow", "emissionsT", "period", t + 1), emissionsT[t]);
            assertBalances("likeliest", run.cell("dispatch", "emissionsT", "period", t + 1), run.emissionsT(0, t));
        }
        for (int r = 0; r < run.followers; r++) {
            verifyBill(r);
        }
    }

    private void verifyBill(int r) {
        double[] tonnes = each(run.periods, t -> run.hours * intensity(r, t) * servedMw[r][t]);
        assertBalances(
                "follower's emissions",
                run.number("/followers/" + r + "/emissionsT"),
                Arrays.stream(tonnes).sum());
        assertBalances(
                "carbon bill",
                run.number("/followers/" + r + "/carbonCost"),
                sum(run.periods, t -> run.carbonBill(r, t, tonnes[t])));
    }

    private static void assertBalances(String what, double written, double formula) {
        assertThat(written).as("books: %s", what).isCloseTo(formula, within(1e-6 * (1 + Math.abs(formula))));
    }

    private double followersMw(int t) {
        return sum(run.followers, r -> servedMw[r][t]);
    }

    private double intensity(int r, int t) {
        double sensitivity = dynamic ? rules.responsibility().sensitivity() : 0;
        double[] share = each(run.followers, q -> servedMw[q][t] / followersMw(t));
        double[] weight = each(run.followers, q -> 1 + sensitivity * (share[q] - 1.0 / run.followers));
        return systemIntensity[t] * weight[r] / sum(run.followers, q -> weight[q] * share[q]);
    }

    private double periodFactor(int t) {
        MarketRules.PeriodFactor period = rules.period();
        double load = overMean(each(run.periods, u -> sum(run.followers, r -> run.load("netMw", r, u))), t);
        double product = period.base()
                * Math.max(0, 1 + period.peakWeight() * (load - 1))
                * Math.max(0, 1 + period.intensityWeight() * (overMean(systemIntensity, t) - 1));
        return dynamic ? clamp(product, 0.5, 1.5) : 1;
    }

    private double priceFactor(int r) {
        double[] history = each(run.followers, q -> sum(run.periods, t -> intensity(q, t) * run.load("netMw", q, t)));
        double[] size = each(run.followers, q -> sum(run.periods, t -> run.load("baseMw", q, t)));
        double product = (1 + rules.round().amplitude())
                * clamp(Math.pow(overMean(history, r), rules.historyExponent()), 0.8, 1.2)
                * clamp(Math.pow(overMean(size, r), rules.scaleExponent()), 0.9, 1.1)
                * clamp(1 - rules.shapleyWeight() * (overMean(each(run.followers, this::shapleyT), r) - 1), 0.1, 2);
        return dynamic ? product : 1;
    }

    private double shapleyT(int r) {
        Flexibility limits = run.scenario.followers().get(r).flexibility();
        return sum(run.periods, t -> {
            double there = sum(run.periods, to -> run.arrives(r, t, to) * systemIntensity[to]);
            double shifts = sum(run.periods, to -> run.arrives(r, t, to));
            return run.hours
                    * limits.baseLoadMw().get(t)
                    * (limits.curtailShare().get(t) * systemIntensity[t]
                            + shifts * limits.shiftShare().get(t) * Math.max(0, systemIntensity[t] - there));
        });
    }

    private static double overMean(double[] values, int index) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return mean > 0 ? values[index] / mean : 1;
    }

    private static double clamp(double value, double least, double most) {
        return Math.min(most, Math.max(least, value));
    }
}
