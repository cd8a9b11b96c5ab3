package org.fairgrid.analysis.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairgrid.analysis.certificate.RunFiles.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;

/**
 * Condition 1: every schedule serves the loads, and their expected cost is within the gap of the least. Costs and the
 * power flow are worked out here. The least cost comes from dispatching every commitment, so it owes nothing to the
 * leader's proof. It covers what {@link SmallSystem} makes: a line of buses, and no ramps or minimum times.
 */
final class LeaderCheck {
    private static final double MW = 1e-5;

    private final RunFiles run;
    private final Leader leader;

    LeaderCheck(RunFiles run) {
        this.run = run;
        leader = run.scenario.leader();
    }

    void verify() {
        assertThat(RunFiles.each(run.schedules, j -> -run.probability(j)))
                .as("leader: likeliest first")
                .isSorted();
        assertThat(run.probability(run.schedules - 1)).isPositive();
        assertThat(run.expected(j -> 1)).as("leader: probabilities").isCloseTo(1, within(1e-9));
        for (int j = 0; j < run.schedules; j++) {
            for (int t = 0; t < run.periods; t++) {
                verifyUnits(j, t);
                verifyPowerFlow(j, t);
            }
            assertThat(run.number("/leader/mixture/" + j + "/cost"))
                    .as("leader: cost of schedule %d", j + 1)
                    .isCloseTo(cost(j), within(1e-6 * scale()));
        }
        double gap = (run.expected(this::cost) - leastCost()) / scale();
        assertThat(gap).as("leader: gap").isBetween(-1e-5, run.scenario.game().mipGap() + 1e-6);
        assertThat(run.number("/equilibrium/leaderGap"))
                .as("leader: the gap claimed")
                .isBetween(gap - 1e-6, run.scenario.game().mipGap());
    }

    private void verifyUnits(int j, int t) {
        for (int g = 0; g < leader.generators().size(); g++) {
            Generator unit = leader.generators().get(g);
            double on = run.unit("online", j, t, unit.name());
            String listed =
                    run.result.at("/leader/mixture/" + j + "/online/" + g).asText();
            assertThat(listed.charAt(t)).isEqualTo(on == 1 ? '1' : '0');
            assertThat(run.unit("probability", j, t, unit.name())).isEqualTo(run.probability(j));
            assertThat(run.unit("mw", j, t, unit.name()))
                    .as("leader: output of %s", unit.name())
                    .isBetween(on * unit.minMw() - MW, on * unit.maxMw() + MW);
        }
        for (Storage store : leader.storage()) {
            double mw = run.unit("mw", j, t, store.name());
            double startMwh = store.initialSoc() * store.capacityMwh();
            double beforeMwh = t == 0 ? startMwh : run.unit("energyMwh", j, t - 1, store.name());
            double drawnMw = mw > 0 ? mw / store.dischargeEfficiency() : mw * store.chargeEfficiency();
            double keptMwh = beforeMwh * Math.pow(1 - store.selfDischargePerHour(), run.hours);
            double leastMwh = t == run.periods - 1 ? startMwh : store.minSoc() * store.capacityMwh();
            assertThat(mw).isBetween(-store.chargePowerMw() - MW, store.dischargePowerMw() + MW);
            assertThat(run.unit("energyMwh", j, t, store.name()))
                    .as("leader: energy stored")
                    .isCloseTo(keptMwh - run.hours * drawnMw, within(MW))
                    .isBetween(leastMwh - MW, store.maxSoc() * store.capacityMwh() + MW);
        }
    }

    /** A backward and forward sweep from the voltage set at bus 1. Branch k joins the buses at positions k and k + 1. */
    private void verifyPowerFlow(int j, int t) {
        List<Bus> buses = run.scenario.network().buses();
        List<Branch> branches = run.scenario.network().branches();
        List<Complex> drawn = buses.stream().map(bus -> drawnPu(j, t, bus)).toList();
        Complex[] voltage = new Complex[buses.size()];
        Arrays.fill(voltage, new Complex(run.network("voltagePu", j, t, "bus", 1)));
        Complex[] current = new Complex[buses.size() + 1];
        Arrays.fill(current, Complex.ZERO);
        for (int sweep = 0; sweep < 20; sweep++) {
            for (int b = buses.size() - 1; b >= 0; b--) {
                current[b] = current[b + 1].add(drawn.get(b).divide(voltage[b]).conjugate());
            }
            for (int k = 0; k < branches.size(); k++) {
                Complex impedance = new Complex(
                        branches.get(k).resistancePu(), branches.get(k).reactancePu());
                voltage[k + 1] = voltage[k].subtract(impedance.multiply(current[k + 1]));
            }
        }
        double baseMva = run.scenario.network().baseMva();
        double lossPu = sum(branches.size(), k -> branches.get(k).resistancePu() * Math.pow(current[k + 1].abs(), 2));
        assertThat(voltage[0].multiply(current[0].conjugate()).getReal() * baseMva)
                .as("leader: imbalance of schedule %d in period %d", j + 1, t + 1)
                .isCloseTo(0, within(1e-3));
        assertThat(run.network("mw", j, t, "kind", "loss")).isCloseTo(lossPu * baseMva, within(1e-3));
        for (int b = 0; b < buses.size(); b++) {
            assertThat(voltage[b].abs())
                    .isBetween(buses.get(b).minVoltagePu() - 1e-4, buses.get(b).maxVoltagePu() + 1e-4);
        }
    }

    private Complex drawnPu(int j, int t, Bus bus) {
        double mw = run.otherBuses().contains(bus) ? bus.loadMw() : 0;
        double mvar = 0;
        for (int r = 0; r < run.followers; r++) {
            if (run.scenario.followers().get(r).zone().buses().contains(bus.id())) {
                mw += run.load("netMw", r, t) - run.shedMw(j, r, t);
            }
        }
        List<String> units = new ArrayList<>();
        leader.generators().forEach(unit -> units.add(unit.name()));
        leader.storage().forEach(store -> units.add(store.name()));
        for (String unit : units) {
            if (run.unit("bus", j, t, unit) == bus.id()) {
                mw -= run.unit("mw", j, t, unit);
                mvar -= run.unit("mvar", j, t, unit);
            }
        }
        return new Complex(mw, mvar).divide(run.scenario.network().baseMva());
    }

    private double scale() {
        return Math.max(Math.abs(run.expected(this::cost)), run.expected(this::generationCost));
    }

    private double generationCost(int j) {
        double cost = 0;
        for (Generator unit : leader.generators()) {
            double before = unit.initial().online() ? 1 : 0;
            for (int t = 0; t < run.periods; t++) {
                double mw = run.unit("mw", j, t, unit.name());
                double on = run.unit("online", j, t, unit.name());
                Generator.Cost rates = unit.cost();
                cost += run.hours * (rates.a() * mw * mw + rates.b() * mw + rates.c() * on)
                        + rates.startup() * Math.max(0, on - before);
                before = on;
            }
        }
        return cost;
    }

    private double cost(int j) {
        double cost = generationCost(j);
        for (Storage store : leader.storage()) {
            double perMwh =
                    store.operatingCost() + store.cycleCost() / (2 * store.depthOfDischarge() * store.capacityMwh());
            cost += run.hours * perMwh * sum(run.periods, t -> Math.abs(run.unit("mw", j, t, store.name())));
        }
        cost += run.hours
                * sum(
                        run.periods,
                        t -> leader.lossPrice().get(t) * run.network("mw", j, t, "kind", "loss")
                                + leader.unservedPenalty() * run.network("mw", j, t, "kind", "shed"));
        CarbonTiers tiers = leader.carbon();
        double aboveQuotaT = sum(run.periods, t -> run.emissionsT(j, t)) - tiers.quotaT();
        for (int k = 0; k < tiers.pricesPerT().size(); k++) {
            cost += k == 0
                    ? tiers.pricesPerT().get(0) * aboveQuotaT
                    : (tiers.pricesPerT().get(k) - tiers.pricesPerT().get(k - 1))
                            * Math.max(0, aboveQuotaT - tiers.thresholdsT().get(k - 1));
        }
        return cost;
    }

    private double leastCost() {
        List<Series> loadMw = IntStream.range(0, run.followers)
                .mapToObj(r -> Series.generate(run.periods, t -> run.load("netMw", r, t)))
                .toList();
        Dispatcher dispatcher = new Dispatcher(run.scenario.powerSystem(), 1e-7, 10_000);
        double least = Double.POSITIVE_INFINITY;
        for (List<String> commitment : commitments(0)) {
            if (dispatcher.hold(loadMw, Corrections.none(run.scenario.horizon()), commitment)
                    instanceof DispatchResult.Solved solved) {
                least = Math.min(least, solved.dispatch().costs().total());
            }
        }
        return least;
    }

    /** Every commitment of the units from this one on. */
    private List<List<String>> commitments(int first) {
        if (first == leader.generators().size()) {
            return List.of(List.of());
        }
        String fixed = leader.generators().get(first).schedule();
        List<List<String>> all = new ArrayList<>();
        for (List<String> rest : commitments(first + 1)) {
            for (int bits = 0; bits < 1 << run.periods; bits++) {
                String online = Integer.toBinaryString(bits | 1 << run.periods).substring(1);
                if (fixed == null || fixed.equals(online)) {
                    List<String> commitment = new ArrayList<>(List.of(online));
                    commitment.addAll(rest);
                    all.add(commitment);
                }
            }
        }
        return all;
    }
}
