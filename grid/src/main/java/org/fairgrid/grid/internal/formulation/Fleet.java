package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fairgrid.grid.internal.plant.GeneratorVariables;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/**
 * The variables of all the leader's plants, with their carbon cost: the part of a dispatch program without the network.
 */
public final class Fleet implements Injections {
    /** In the order of the portfolio. */
    public final List<ResourceVariables> resources = new ArrayList<>();

    /** The generators among them. */
    public final List<GeneratorVariables> units = new ArrayList<>();

    public final CarbonCost carbon;

    private final int periods;
    private final Decisions decisions;

    /** The powers that one resource takes and gives in one period, of which only one may be positive. */
    record Mode(int resource, int period, int takes, int gives) {
        boolean isMixed(IntToDoubleFunction valueOf) {
            return Math.min(valueOf.applyAsDouble(takes), valueOf.applyAsDouble(gives)) > PowerBase.NOISE;
        }
    }

    public Fleet(ConicProgram program, PerUnitSystem system, Decisions decisions) {
        this.decisions = decisions;
        periods = system.periods;
        for (int k = 0; k < system.resources.size(); k++) {
            ResourceVariables variables = system.resources
                    .get(k)
                    .addTo(program, system.base, decisions.byResource().get(k));
            resources.add(variables);
            if (variables instanceof GeneratorVariables unit) {
                units.add(unit);
            }
        }
        carbon = new CarbonCost(program, system, resources);
    }

    @Override
    public Linear reactivePower(ConicProgram program, int unit, int t, double min, double max) {
        int power = program.freeVariable();
        program.requireNonNegative(Linear.of(1, power).add(-min, units.get(unit).online(t)));
        program.requireNonNegative(Linear.of(-1, power).add(max, units.get(unit).online(t)));
        return Linear.of(1, power);
    }

    @Override
    public List<Linear> injections(int t) {
        return resources.stream().map(resource -> resource.injection(t)).toList();
    }

    @Override
    public Linear online(int unit, int t) {
        return Linear.of(1, units.get(unit).online(t));
    }

    /** Rounds the units' states at a point. */
    public List<String> commitment(IntToDoubleFunction valueOf) {
        List<String> commitment = new ArrayList<>();
        for (GeneratorVariables unit : units) {
            StringBuilder states = new StringBuilder();
            for (int t = 0; t < periods; t++) {
                states.append(valueOf.applyAsDouble(unit.online(t)) > 0.5 ? '1' : '0');
            }
            commitment.add(states.toString());
        }
        return commitment;
    }

    /** The decisions that are still open. */
    public List<Choice> choices() {
        List<Choice> choices = new ArrayList<>();
        for (int t = 0; t < periods; t++) {
            for (int k = 0; k < resources.size(); k++) {
                if (decisions.at(k, t) == Resource.OPEN) {
                    resources.get(k).choice(t).ifPresent(choices::add);
                }
            }
        }
        return choices;
    }

    /** Whether no plant takes and gives power at once at a point, as a store would by charging and discharging. */
    public boolean isExclusive(IntToDoubleFunction valueOf) {
        return mixedModes(valueOf).isEmpty();
    }

    /** Every period in which a plant takes and gives power at once. */
    List<Mode> mixedModes(IntToDoubleFunction valueOf) {
        List<Mode> mixed = new ArrayList<>();
        for (int k = units.size(); k < resources.size(); k++) {
            for (int t = 0; t < periods; t++) {
                if (resources.get(k).choice(t).orElse(null) instanceof Choice.Exclusive pair) {
                    mixed.add(new Mode(k, t, pair.first(), pair.second()));
                }
            }
        }
        mixed.removeIf(mode -> !mode.isMixed(valueOf));
        return mixed;
    }
}
