package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Storage;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/** All that the leader runs, with its carbon cost: the part of a dispatch program that knows no network. */
public final class Fleet implements Devices {
    public final List<UnitFormulation> units = new ArrayList<>();
    public final List<StorageFormulation> stores = new ArrayList<>();
    /** The power used, by plant and then by period. */
    final int[][] renewables;

    private final List<Integer> tierRows = new ArrayList<>();
    private final PerUnitSystem plant;
    private final Decisions decisions;

    public Fleet(ConicProgram program, PerUnitSystem plant, Decisions decisions) {
        this.plant = plant;
        this.decisions = decisions;
        Leader leader = plant.leader;
        for (Generator unit : leader.generators()) {
            units.add(new UnitFormulation(
                    program, plant, unit, decisions.commitment().get(units.size())));
        }
        for (Storage store : leader.storage()) {
            stores.add(new StorageFormulation(
                    program, plant, store, decisions.modes().get(stores.size())));
        }
        renewables = new int[leader.renewables().size()][plant.periods];
        for (int k = 0; k < renewables.length; k++) {
            for (int t = 0; t < plant.periods; t++) {
                double available =
                        plant.perUnit(leader.renewables().get(k).availableMw().get(t));
                renewables[k][t] = program.variable(0, available);
                program.addCost(
                        leader.curtailmentPenalty(), Linear.constant(available).add(-1, renewables[k][t]));
            }
        }
        addCarbonCost(program, leader.carbon());
    }

    @Override
    public Linear reactivePower(ConicProgram program, int unit, int t, double min, double max) {
        int power = program.freeVariable();
        program.requireNonNegative(Linear.of(1, power).add(-min, units.get(unit).online[t]));
        program.requireNonNegative(Linear.of(-1, power).add(max, units.get(unit).online[t]));
        return Linear.of(1, power);
    }

    /** What a further tonne costs, always within the range of the tiers' prices. */
    public double marginalCarbonPrice(ConicSolution solution) {
        CarbonTiers carbon = plant.leader.carbon();
        double price = carbon.pricesPerT().isEmpty() ? 0 : carbon.pricesPerT().get(0);
        for (int k = 0; k < tierRows.size(); k++) {
            price += Math.max(0, Math.min(carbon.step(k), solution.dual(tierRows.get(k))));
        }
        return price;
    }

    @Override
    public List<Linear> injections(int t) {
        List<Linear> injections = new ArrayList<>();
        for (UnitFormulation unit : units) {
            injections.add(Linear.of(1, unit.power[t]));
        }
        for (StorageFormulation store : stores) {
            injections.add(Linear.of(1, store.discharge[t]).add(-1, store.charge[t]));
        }
        for (int[] used : renewables) {
            injections.add(Linear.of(1, used[t]));
        }
        return injections;
    }

    public List<String> commitment(IntToDoubleFunction valueOf) {
        List<String> commitment = new ArrayList<>();
        for (UnitFormulation unit : units) {
            StringBuilder states = new StringBuilder();
            for (int online : unit.online) {
                states.append(valueOf.applyAsDouble(online) > 0.5 ? '1' : '0');
            }
            commitment.add(states.toString());
        }
        return commitment;
    }

    /** The decisions that are still open. */
    public List<Choice> choices() {
        List<Choice> choices = new ArrayList<>();
        for (int t = 0; t < plant.periods; t++) {
            for (int g = 0; g < units.size(); g++) {
                if (decisions.commitment().get(g).charAt(t) == Decisions.OPEN) {
                    choices.add(new Choice.Binary(units.get(g).online[t]));
                }
            }
            for (int s = 0; s < stores.size(); s++) {
                if (decisions.modes().get(s).charAt(t) == Decisions.OPEN) {
                    choices.add(new Choice.Exclusive(stores.get(s).charge[t], stores.get(s).discharge[t]));
                }
            }
        }
        return choices;
    }

    private void addCarbonCost(ConicProgram program, CarbonTiers carbon) {
        if (carbon.pricesPerT().isEmpty()) {
            return;
        }
        Linear aboveQuota = Linear.constant(-carbon.quotaT() / plant.baseMwh());
        double most = Math.abs(carbon.quotaT()) / plant.baseMwh() + 1;
        for (UnitFormulation unit : units) {
            for (int power : unit.power) {
                aboveQuota.add(unit.unit.emissionTPerMwh(), power);
                most += Math.abs(unit.unit.emissionTPerMwh()) * plant.perUnit(unit.unit.maxMw());
            }
        }
        program.addCost(carbon.pricesPerT().get(0), aboveQuota);
        if (carbon.thresholdsT().isEmpty()) {
            return;
        }
        // One long row for all the tiers: each such row couples every period.
        int excess = program.variable(-most, most);
        program.requireZero(aboveQuota.add(-1, excess));
        for (int k = 0; k < carbon.thresholdsT().size(); k++) {
            double threshold = carbon.thresholdsT().get(k) / plant.baseMwh();
            int inTier = program.variable(0, most + Math.abs(threshold));
            program.addCost(carbon.step(k), inTier);
            tierRows.add(program.requireNonNegative(
                    Linear.of(1, inTier).add(-1, excess).add(threshold)));
        }
    }
}
