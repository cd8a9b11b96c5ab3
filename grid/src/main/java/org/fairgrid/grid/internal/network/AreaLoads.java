package org.fairgrid.grid.internal.network;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Series;

/**
 * The followers' loads in one period, by area and per unit. One follower of an area may import while another exports.
 * The network sees their difference, but all that is imported can be shed, and all that is exported can be cut off.
 */
public final class AreaLoads {
    /** A smaller export is only rounding, and is left in the net load. */
    private static final double LEAST_EXPORT = 1e-9;

    public final double[] net;
    private final double[] exports;

    private AreaLoads(double[] net, double[] exports) {
        this.net = net;
        this.exports = exports;
    }

    /** One for each period. */
    public static List<AreaLoads> of(LoadMap map, List<Series> followerMw, int periods) {
        double[][] net = map.byArea(followerMw, periods);
        double[][] exports =
                map.byArea(followerMw.stream().map(Series::negativePart).toList(), periods);
        List<AreaLoads> loads = new ArrayList<>();
        for (int t = 0; t < periods; t++) {
            loads.add(new AreaLoads(net[t], exports[t]));
        }
        return List.copyOf(loads);
    }

    public double imports(int area) {
        return net[area] + exports(area);
    }

    public double exports(int area) {
        return exports[area] > LEAST_EXPORT ? exports[area] : 0;
    }

    public double totalNet() {
        double total = 0;
        for (double load : net) {
            total += load;
        }
        return total;
    }

    public double totalImports() {
        return Math.max(0, totalNet() + totalExports());
    }

    public double totalExports() {
        double total = 0;
        for (int area = 0; area < net.length; area++) {
            total += exports(area);
        }
        return total;
    }
}
