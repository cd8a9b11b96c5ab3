package org.fairgrid.analysis.internal.chart;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Lays out a meshed network by sparse stress majorisation: each bus seeks its distance in hops from the buses near it
 * and from a few far-flung pivots, so the work grows only with the number of buses.
 */
final class MeshLayout {
    private static final int PIVOTS = 40;
    private static final int NEAR = 30;
    private static final int SWEEPS = 80;

    private final NetworkGraph graph;
    private final int[] pivots;
    private final int[][] pivotHops;
    private final double[] x;
    private final double[] y;

    private MeshLayout(NetworkGraph graph) {
        this.graph = graph;
        pivots = new int[Math.min(PIVOTS, graph.size())];
        pivotHops = new int[pivots.length][graph.size()];
        x = new double[graph.size()];
        y = new double[graph.size()];
    }

    /** Each bus's place, in hops, with the network's long side across. */
    static List<Point2D> of(NetworkGraph graph) {
        MeshLayout layout = new MeshLayout(graph);
        layout.choosePivots();
        layout.start();
        layout.relax();
        return layout.levelled();
    }

    /** Each pivot is the bus farthest from those before it. Other islands count as just beyond the farthest bus. */
    private void choosePivots() {
        int[] nearest = new int[graph.size()];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        int next = 0;
        for (int p = 0; p < pivots.length; p++) {
            pivots[p] = next;
            int[] hops = pivotHops[p];
            int[] order = graph.search(List.of(next), graph.size(), hops);
            int beyond = hops[order[order.length - 1]] + 3;
            for (int bus = 0; bus < hops.length; bus++) {
                hops[bus] = hops[bus] == NetworkGraph.UNREACHED ? beyond : hops[bus];
                nearest[bus] = Math.min(nearest[bus], hops[bus]);
            }
            for (int bus = 0; bus < hops.length; bus++) {
                next = nearest[bus] > nearest[next] ? bus : next;
            }
        }
    }

    /**
     * The first layout places each bus by the differences of its distances to the first pivots. A seeded nudge
     * separates buses that would coincide.
     */
    private void start() {
        Random nudge = new Random(0);
        int count = pivots.length;
        for (int bus = 0; bus < x.length; bus++) {
            x[bus] = (pivotHops[1 % count][bus] - pivotHops[2 % count][bus]) / 2.0 + nudge.nextDouble();
            y[bus] = (pivotHops[3 % count][bus] - pivotHops[4 % count][bus]) / 2.0 + nudge.nextDouble();
        }
    }

    private void relax() {
        int[][] others = new int[x.length][];
        int[][] distances = new int[x.length][];
        int[] hops = new int[x.length];
        for (int bus = 0; bus < x.length; bus++) {
            int[] near = graph.search(List.of(bus), NEAR, hops);
            others[bus] = Arrays.copyOf(pivots, pivots.length + near.length);
            System.arraycopy(near, 0, others[bus], pivots.length, near.length);
            distances[bus] = new int[others[bus].length];
            for (int k = 0; k < others[bus].length; k++) {
                distances[bus][k] = k < pivots.length ? pivotHops[k][bus] : hops[others[bus][k]];
            }
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int bus = 0; bus < x.length; bus++) {
                move(bus, others[bus], distances[bus]);
            }
        }
    }

    private void move(int bus, int[] others, int[] distances) {
        // A pivot stands in for the buses around it, so it weighs more.
        double pivotWeight = Math.sqrt((double) x.length / pivots.length);
        double sumX = 0;
        double sumY = 0;
        double weights = 0;
        for (int k = 0; k < others.length; k++) {
            double wanted = distances[k];
            if (wanted > 0) {
                double dx = x[bus] - x[others[k]];
                double dy = y[bus] - y[others[k]];
                double stretch = wanted / Math.sqrt(dx * dx + dy * dy + 1e-12);
                double weight = (k < pivots.length ? pivotWeight : 1) / (wanted * wanted);
                sumX += weight * (x[others[k]] + stretch * dx);
                sumY += weight * (y[others[k]] + stretch * dy);
                weights += weight;
            }
        }
        if (weights > 0) {
            x[bus] = sumX / weights;
            y[bus] = sumY / weights;
        }
    }

    /** Turns the principal axis to the horizontal. */
    private List<Point2D> levelled() {
        double meanX = Arrays.stream(x).average().orElseThrow();
        double meanY = Arrays.stream(y).average().orElseThrow();
        double covariance = 0;
        double excess = 0;
        for (int bus = 0; bus < x.length; bus++) {
            double dx = x[bus] - meanX;
            double dy = y[bus] - meanY;
            covariance += dx * dy;
            excess += dx * dx - dy * dy;
        }
        double angle = StrictMath.atan2(2 * covariance, excess) / 2;
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        return IntStream.range(0, x.length)
                .<Point2D>mapToObj(b -> new Point2D.Double(cos * x[b] + sin * y[b], cos * y[b] - sin * x[b]))
                .toList();
    }
}
