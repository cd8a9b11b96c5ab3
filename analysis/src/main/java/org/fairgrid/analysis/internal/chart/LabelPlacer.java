package org.fairgrid.analysis.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Puts labels beside points, each where nothing has been put before. One that finds no room is left out. */
public final class LabelPlacer {
    /** The sides to try, as signs of x and y. */
    private static final int[][] SIDES = {{0, -1}, {1, -1}, {1, 1}, {0, 1}, {-1, 1}, {-1, -1}, {1, 0}, {-1, 0}};

    private final Graphics2D graphics;
    private final Rectangle2D area;
    private final List<Rectangle2D> boxes = new ArrayList<>();
    private final List<Line2D> lines = new ArrayList<>();

    public LabelPlacer(Graphics2D graphics, Rectangle2D area) {
        this.graphics = graphics;
        this.area = area;
    }

    public void avoid(Rectangle2D box) {
        boxes.add(box);
    }

    public void avoid(Line2D line) {
        lines.add(line);
    }

    /** Leaves the label out unless it is clear of everything. */
    public boolean offer(String text, TableFont font, Color color, Point2D at, double distance) {
        return place(text, font, color, at, distance, true);
    }

    /** Places a label clear of everything if it can, and otherwise lets it cover lines. */
    void insist(String text, TableFont font, Color color, Point2D at, double distance) {
        if (!offer(text, font, color, at, distance)) {
            place(text, font, color, at, distance, false);
        }
    }

    private boolean place(String text, TableFont font, Color color, Point2D at, double distance, boolean clearOfLines) {
        double width = font.width(text) + 2;
        double height = font.getSize();
        for (int[] side : SIDES) {
            double centreX = at.getX() + side[0] * (width / 2 + (side[1] == 0 ? distance : 0.7 * distance));
            double centreY = at.getY() + side[1] * (height / 2 + distance);
            Rectangle2D box = new Rectangle2D.Double(centreX - width / 2, centreY - height / 2, width, height);
            if (area.contains(box)
                    && boxes.stream().noneMatch(box::intersects)
                    && !(clearOfLines && lines.stream().anyMatch(box::intersectsLine))) {
                if (!clearOfLines) {
                    graphics.setColor(Palette.translucent(Color.WHITE, 0.8));
                    graphics.fill(box);
                }
                graphics.setFont(font);
                graphics.setColor(color);
                graphics.drawString(text, (float) box.getX() + 1, (float) (centreY + 0.36 * height));
                boxes.add(box);
                return true;
            }
        }
        return false;
    }
}
