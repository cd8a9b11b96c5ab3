package org.fairgrid.grid.internal.plant;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.Resource;

/** Portfolios with a kind of plant, or a cost curve, that the product does not know. */
public final class ToyPortfolios {
    private ToyPortfolios() {}

    /** Registers a link to an outer grid. */
    public static Portfolio withConnection(Portfolio portfolio, double maxMw, Series price, Series tonnesPerMwh) {
        List<Resource> resources = new ArrayList<>(portfolio.resources());
        resources.add(new ToyConnection(maxMw, price, tonnesPerMwh));
        return new Portfolio(portfolio.system(), resources);
    }

    /** Gives the first unit a cost whose slope rises at a kink, and no quadratic term. */
    public static Portfolio withKink(Portfolio portfolio, double kinkMw, double rise) {
        Generator unit = portfolio.system().leader().generators().get(0);
        CostCurve curve = new ToyKinkedCost(unit.cost().c(), unit.cost().b(), kinkMw, rise);
        List<Resource> resources = new ArrayList<>(portfolio.resources());
        resources.set(
                0, new GeneratorResource(unit, curve, 0, portfolio.system().horizon()));
        return new Portfolio(portfolio.system(), resources);
    }
}
