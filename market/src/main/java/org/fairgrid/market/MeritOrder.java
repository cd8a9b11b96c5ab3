package org.fairgrid.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.ResourcePlan;
import org.fairgrid.grid.internal.resource.SupplyBlock;

/**
 * What the leader would emit at other loads. Each period is dispatched again by merit order, without the network, and
 * with the commitment, storage and losses held. The leader computes these curves itself, so that it need not reveal its
 * costs.
 */
public final class MeritOrder {
    /**
     * A leader often emits exactly up to a threshold. Within this share of one, the solver's noise must not choose the
     * tier.
     */
    private static final double AT_THRESHOLD = 1e-5;
    /** As a share of the whole range of output. The slope of a shorter step would be lost in rounding. */
    private static final double SHORTEST_STEP = 1e-9;

    private record Point(double mw, double tonnesPerHour, double exportMw) {}

    private MeritOrder() {}

    /** A curve for each period. */
    public static List<EmissionCurve> curves(PowerSystem system, Dispatch dispatch) {
        Schedule schedule = dispatch.schedule();
        double carbonPrice = marginalPrice(system.leader().carbon(), dispatch.emissionsT());
        List<ResourcePlan> plans = Portfolio.of(system).plansIn(schedule);
        List<Series> injectionMw = plans.stream().map(ResourcePlan::injectionMw).toList();
        Series shedMw = Series.total(system.horizon().periods(), schedule.shedMw());
        List<EmissionCurve> curves = new ArrayList<>();
        for (int t = 0; t < system.horizon().periods(); t++) {
            List<SupplyBlock> blocks = new ArrayList<>();
            // What the plants that can move supply beside the followers' load: other load, losses and storage.
            double heldMw = shedMw.get(t);
            for (int k = 0; k < plans.size(); k++) {
                List<SupplyBlock> offer = plans.get(k).offer(t, carbonPrice);
                blocks.addAll(offer);
                heldMw += offer.isEmpty() ? 0 : injectionMw.get(k).get(t);
            }
            for (Series load : schedule.loadMw()) {
                heldMw -= load.get(t);
            }
            curves.add(curve(points(blocks), heldMw, system.horizon().periodHours()));
        }
        return List.copyOf(curves);
    }

    /** The price of the last tonne emitted. */
    private static double marginalPrice(CarbonTiers tiers, double emissionsT) {
        long passed = tiers.thresholdsT().stream()
                .filter(threshold -> emissionsT * (1 - AT_THRESHOLD) > tiers.quotaT() + threshold)
                .count();
        return tiers.pricesPerT().isEmpty() ? 0 : tiers.pricesPerT().get((int) passed);
    }

    /** Every block at its minimum, then the must-take power, then a point wherever a block starts or stops rising. */
    private static List<Point> points(List<SupplyBlock> offered) {
        List<SupplyBlock> blocks = new ArrayList<>(offered);
        blocks.sort(Comparator.comparing(block -> !block.isMustTake()));
        TreeSet<Double> prices = new TreeSet<>(List.of(Double.NEGATIVE_INFINITY));
        blocks.forEach(block -> prices.addAll(List.of(block.lowPrice(), block.highPrice())));
        List<Point> points = new ArrayList<>();
        for (double price : prices) {
            points.add(point(blocks, price, 0));
            points.add(point(blocks, price, 1));
        }
        return points;
    }

    private static Point point(List<SupplyBlock> blocks, double price, double shareIfTied) {
        double mw = 0;
        double tonnesPerHour = 0;
        double exportMw = 0;
        for (SupplyBlock block : blocks) {
            double output = block.mwAt(price, shareIfTied);
            mw += output;
            tonnesPerHour += output * block.tonnesPerMwh();
            exportMw += Math.max(0, -output);
        }
        return new Point(mw, tonnesPerHour, exportMw);
    }

    private static EmissionCurve curve(List<Point> points, double heldMw, double periodHours) {
        double shortestMw = SHORTEST_STEP
                * (points.get(points.size() - 1).mw() + points.get(0).exportMw());
        List<Point> kept = new ArrayList<>(List.of(points.get(0)));
        for (Point point : points) {
            if (point.mw() > kept.get(kept.size() - 1).mw() + shortestMw) {
                kept.add(point);
            }
        }
        if (kept.size() == 1) {
            // Nothing can move, so no load changes the emissions.
            kept.add(new Point(
                    kept.get(0).mw() + 1,
                    kept.get(0).tonnesPerHour(),
                    kept.get(0).exportMw()));
        }
        return new EmissionCurve(
                Series.generate(kept.size(), k -> kept.get(k).mw() - heldMw),
                Series.generate(kept.size(), k -> periodHours * kept.get(k).tonnesPerHour()),
                Series.generate(kept.size(), k -> kept.get(k).exportMw()));
    }
}
