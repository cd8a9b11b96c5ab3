package org.fairgrid.analysis.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.chart.Figure.LegendItem;
import org.fairgrid.analysis.internal.chart.Figure.Mark;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jspecify.annotations.Nullable;

/** The network, with each branch at its highest loading, or with its buses shaded by some quantity. */
public final class NetworkPlot extends Plot {
    private static final long serialVersionUID = 1;
    private static final double MARGIN = 36;
    private static final int MOST_BUSES_NUMBERED = 320;
    private static final int MOST_SITES_NAMED = 24;
    private static final int MOST_LOADINGS_WRITTEN = 6;

    private static final LegendItem UNRATED = new LegendItem("No rating", new Color(0xb4bdc7), Mark.LINE);
    private static final LegendItem LIGHT = new LegendItem("Below 60% of rating", new Color(0x7fb8dc), Mark.LINE);
    private static final LegendItem MEDIUM = new LegendItem("60–90%", new Color(0xf2c14a), Mark.LINE);
    private static final LegendItem HEAVY = new LegendItem("90–100%", new Color(0xe8650c), Mark.LINE);
    private static final LegendItem OVERLOADED = new LegendItem("Overloaded", new Color(0x9c1414), Mark.LINE);
    private static final LegendItem SITE = new LegendItem("The leader's plant or connection", Palette.INK, Mark.SQUARE);

    /** Colours and words for the buses, by their index. */
    public record Shading(
            String title,
            String caption,
            List<LegendItem> legend,
            IntFunction<LegendItem> shade,
            IntFunction<String> tooltip) {}

    private final transient @Nullable Shading shading;
    private final transient Scenario scenario;
    private final transient GridReport grid;
    private final transient NetworkGraph graph;
    private final transient List<Branch> branches;
    private final transient List<Point2D> places;
    private final transient Series peakMva;

    /** The names of the leader's equipment, by the index of its bus. */
    private final transient Map<Integer, String> sites = new TreeMap<>();

    private final transient Set<LegendItem> legend = new LinkedHashSet<>();
    private final boolean radial;
    private final int height;

    /** The radius of a bus's dot. Everything else is drawn in proportion to it. */
    private final double radius;

    private NetworkPlot(Scenario scenario, GridReport grid, @Nullable Shading shading) {
        this.shading = shading;
        this.scenario = scenario;
        this.grid = grid;
        graph = new NetworkGraph(scenario.network());
        branches = scenario.network().branches();
        peakMva =
                Series.generate(branches.size(), k -> grid.flows().get(k).mva().max());
        Portfolio.of(scenario.powerSystem())
                .resources()
                .forEach(plant ->
                        addSite(plant.nameplate().bus(), plant.nameplate().name()));
        radial = graph.isRadial();
        List<Point2D> layout = radial ? FeederLayout.of(graph) : MeshLayout.of(graph);
        Rectangle2D extent =
                new Rectangle2D.Double(layout.get(0).getX(), layout.get(0).getY(), 0, 0);
        layout.forEach(extent::add);
        double stepX = Math.min(160, (Size.WIDE.width - 2 * MARGIN) / extent.getWidth());
        double stepY =
                Math.min(radial ? 56 : Math.min(90, stepX), (graph.size() > 200 ? 900 : 620) / extent.getHeight());
        height = (int) (stepY * extent.getHeight() + 2 * MARGIN);
        radius = Math.max(
                1.2,
                Math.min(shading == null ? 5 : 8, radial ? Math.min(stepX, stepY) / 4 : 48 / Math.sqrt(graph.size())));
        places = layout.stream()
                .<Point2D>map(p -> new Point2D.Double(
                        Size.WIDE.width / 2.0 + stepX * (p.getX() - extent.getCenterX()),
                        MARGIN + stepY * (p.getY() - extent.getMinY())))
                .toList();
    }

    public static Figure figure(Scenario scenario, GridReport grid) {
        return figure(new NetworkPlot(scenario, grid, null), "Loading of the network", "");
    }

    public static Figure shaded(Scenario scenario, GridReport grid, Shading shading) {
        NetworkPlot plot = new NetworkPlot(scenario, grid, shading);
        plot.legend.addAll(shading.legend());
        return figure(plot, shading.title(), shading.caption());
    }

    private static Figure figure(NetworkPlot plot, String title, String caption) {
        String svg = SvgGraphics.render(plot, title, Size.WIDE.width, plot.height);
        String widest = plot.branches.isEmpty()
                ? ""
                : "A branch's width grows with its highest flow, up to "
                        + DisplayUnit.apparentPower(plot.peakMva.max()).show(plot.peakMva.max()) + ". ";
        return new Figure(
                title,
                caption + widest + "Point at a bus or a branch for its figures. The layout is schematic.",
                Size.WIDE,
                List.copyOf(plot.legend),
                svg,
                "");
    }

    private void addSite(int busId, String name) {
        sites.merge(graph.index(busId), Text.printable(name), (first, second) -> first + ", " + second);
    }

    @Override
    public String getPlotType() {
        return "Network";
    }

    @Override
    public void draw(Graphics2D graphics, Rectangle2D area, Point2D anchor, PlotState state, PlotRenderingInfo info) {
        LabelPlacer labels = new LabelPlacer(graphics, area);
        IntStream.range(0, branches.size())
                .boxed()
                .sorted(Comparator.comparingDouble(this::loading))
                .forEach(k -> drawBranch(graphics, labels, k));
        IntFunction<LegendItem> shade = shading == null ? owners()::get : shading.shade();
        List<Series> voltages = grid.voltagePu();
        for (int bus = 0; bus < graph.size(); bus++) {
            drawBus(graphics, labels, bus, shade.apply(bus).color(), voltages.get(bus));
        }
        if (!sites.isEmpty()) {
            legend.add(SITE);
        }
        write(labels);
    }

    private void drawBranch(Graphics2D graphics, LabelPlacer labels, int k) {
        Branch branch = branches.get(k);
        List<Point2D> route = route(branch);
        Path2D path = new Path2D.Double();
        path.moveTo(route.get(0).getX(), route.get(0).getY());
        for (int i = 1; i < route.size(); i++) {
            path.lineTo(route.get(i).getX(), route.get(i).getY());
            labels.avoid(new Line2D.Double(route.get(i - 1), route.get(i)));
        }
        LegendItem key = shading == null ? loadingKey(k) : UNRATED;
        if (shading == null) {
            legend.add(key);
        }
        double share = peakMva.get(k) > 0 ? peakMva.get(k) / peakMva.max() : 0;
        graphics.setColor(key.color());
        graphics.setStroke(new BasicStroke((float) (0.8 + (1 + 1.5 * Math.min(5, radius)) * Math.sqrt(share))));
        graphics.setRenderingHint(
                SvgGraphics.TOOLTIP,
                "Branch " + branch.from() + "-" + branch.to() + ": up to "
                        + DisplayUnit.apparentPower(peakMva.get(k)).show(peakMva.get(k))
                        + (branch.ratingMva() > 0 ? ", " + Format.percent(loading(k)) + " of its rating" : ""));
        graphics.draw(path);
    }

    /**
     * The corners of a branch's line. In a feeder, a lateral drops from the bus nearer the source and then turns right.
     */
    private List<Point2D> route(Branch branch) {
        Point2D from = places.get(graph.index(branch.from()));
        Point2D to = places.get(graph.index(branch.to()));
        Point2D left = from.getX() <= to.getX() ? from : to;
        Point2D right = from.getX() <= to.getX() ? to : from;
        return radial && left.getY() != right.getY()
                ? List.of(left, new Point2D.Double(left.getX(), right.getY()), right)
                : List.of(left, right);
    }

    /** The highest flow over the rating; negative for a branch without one. */
    private double loading(int k) {
        return branches.get(k).ratingMva() > 0
                ? peakMva.get(k) / branches.get(k).ratingMva()
                : -1;
    }

    private LegendItem loadingKey(int k) {
        double loading = loading(k);
        // The grid approves flows within 0.1% of a rating.
        return loading < 0
                ? UNRATED
                : loading < 0.6 ? LIGHT : loading < 0.9 ? MEDIUM : loading <= 1.001 ? HEAVY : OVERLOADED;
    }

    /** For each bus, whose load it carries. */
    private List<LegendItem> owners() {
        List<Follower> followers = scenario.followers();
        boolean named = followers.size() <= Palette.SERIES.size();
        LegendItem nobody = new LegendItem("Bus of no follower", Palette.MUTED, Mark.DOT);
        List<LegendItem> owners = new ArrayList<>(Collections.nCopies(graph.size(), nobody));
        for (int r = 0; r < followers.size(); r++) {
            LegendItem own = named
                    ? new LegendItem(followers.get(r).name(), Palette.SERIES.get(r), Mark.DOT)
                    : new LegendItem("Bus of followers", Palette.BLUE, Mark.DOT);
            for (int id : followers.get(r).zone().buses()) {
                boolean shared = named && !owners.get(graph.index(id)).equals(nobody);
                owners.set(graph.index(id), shared ? new LegendItem("Shared bus", Palette.INK, Mark.DOT) : own);
            }
        }
        legend.addAll(owners);
        return owners;
    }

    private void drawBus(Graphics2D graphics, LabelPlacer labels, int bus, Color color, Series voltagePu) {
        String site = sites.get(bus);
        Rectangle2D box = around(bus, site == null ? radius : radius + 2.5);
        labels.avoid(box);
        if (site != null) {
            graphics.setColor(Color.WHITE);
            graphics.fill(box);
            graphics.setColor(Palette.INK);
            graphics.setStroke(new BasicStroke(1.3f));
            graphics.draw(box);
        }
        DoubleSummaryStatistics solved =
                Arrays.stream(voltagePu.toArray()).filter(pu -> pu > 0).summaryStatistics();
        Ellipse2D dot = new Ellipse2D.Double();
        dot.setFrame(around(bus, radius));
        graphics.setColor(color);
        graphics.setRenderingHint(
                SvgGraphics.TOOLTIP,
                "Bus " + id(bus) + (site == null ? "" : " (" + site + ")") + ": "
                        + (shading == null
                                ? Format.fixed(solved.getMin(), 3) + " to " + Format.fixed(solved.getMax(), 3) + " p.u."
                                : shading.tooltip().apply(bus)));
        graphics.fill(dot);
    }

    /** The labels that matter most take their places first. */
    private void write(LabelPlacer labels) {
        if (sites.size() <= MOST_SITES_NAMED) {
            sites.forEach((bus, names) -> labels.insist(
                    TableFont.NORMAL.fit(names, 120), TableFont.NORMAL, Palette.INK, places.get(bus), radius + 5));
        }
        for (int k : Ranking.largest(branches.size(), this::loading, MOST_LOADINGS_WRITTEN)) {
            if (shading == null && loading(k) >= 0) {
                List<Point2D> route = route(branches.get(k));
                Rectangle2D lastLeg =
                        new Line2D.Double(route.get(route.size() - 2), route.get(route.size() - 1)).getBounds2D();
                labels.insist(
                        Format.percent(loading(k), 0),
                        TableFont.SMALL,
                        loading(k) < 0.9 ? Palette.INK : Palette.RED,
                        new Point2D.Double(lastLeg.getCenterX(), lastLeg.getCenterY()),
                        radius + 3);
            }
        }
        if (graph.size() <= MOST_BUSES_NUMBERED) {
            for (int bus = 0; bus < graph.size(); bus++) {
                labels.offer(
                        Integer.toString(id(bus)),
                        TableFont.SMALL,
                        Palette.MUTED,
                        places.get(bus),
                        radius + (sites.containsKey(bus) ? 4 : 2));
            }
        }
    }

    private Rectangle2D around(int bus, double reach) {
        return new Rectangle2D.Double(
                places.get(bus).getX() - reach, places.get(bus).getY() - reach, 2 * reach, 2 * reach);
    }

    private int id(int bus) {
        return scenario.network().buses().get(bus).id();
    }
}
