package org.fairgrid.analysis.internal.page;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.LegendItem;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.TableFont;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.output.OutputFolder;

/**
 * A page's figures as files of their own. On the page the browser lays out a legend; here it is part of the drawing.
 */
public final class SvgFiles {
    private static final Pattern BOX = Pattern.compile("viewBox=\"0 0 (\\d+) (\\d+)\"");
    private static final int LINE = 18;
    private static final int MARGIN = 6;

    private SvgFiles() {}

    /** Each figure by its file name. The names are numbered in the order of the page. */
    public static Map<String, OutputFolder.Content> of(Page page) {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        for (Page.Section section : page.sections()) {
            for (Figure figure : section.figures()) {
                String name =
                        String.format(Locale.ROOT, "figure-%02d-%s.svg", files.size() + 1, Format.slug(figure.title()));
                files.put(name, out -> out.write(document(figure)));
            }
        }
        return files;
    }

    private static String document(Figure figure) {
        Matcher box = BOX.matcher(figure.svg());
        if (!box.find()) {
            throw new IllegalArgumentException("the drawing of " + figure.title() + " has no size");
        }
        int width = Integer.parseInt(box.group(1));
        StringBuilder legend = new StringBuilder();
        long x = 0;
        int top = 0;
        for (LegendItem key : figure.legend()) {
            String label = TableFont.NORMAL.fit(key.label(), width - 40);
            long taken = 23 + Math.round(TableFont.NORMAL.width(label));
            if (top == 0 || x + taken > width) {
                x = 0;
                top += LINE;
            }
            legend.append("<g transform=\"translate(" + x + " " + (top - LINE) + ")\"><path d=\""
                    + key.mark().outline()
                    + "\" fill=\"" + key.hex() + "\"/><text x=\"23\" y=\"10.5\" font-size=\"12\" fill=\""
                    + Palette.hex(Palette.INK) + "\"" + TableFont.NORMAL.heldToWidth(label) + ">" + Format.markup(label)
                    + "</text></g>\n");
            x += taken + 16;
        }
        int outerWidth = width + 2 * MARGIN;
        int outerHeight = top + Integer.parseInt(box.group(2)) + 2 * MARGIN;
        String drawing = figure.svg()
                .substring(figure.svg().indexOf('\n') + 1, figure.svg().lastIndexOf("</svg>"));
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + outerWidth + "\" height=\"" + outerHeight
                + "\" viewBox=\"0 0 " + outerWidth + " " + outerHeight + "\" font-family=\"" + TableFont.FAMILY
                + "\" stroke-linejoin=\"round\">\n<title>" + Format.markup(figure.title()) + "</title>\n<desc>"
                + Format.markup(figure.caption()) + "</desc>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + "<g transform=\"translate(" + MARGIN + " " + MARGIN + ")\">\n" + legend
                + "<g transform=\"translate(0 " + top + ")\">\n" + drawing + "</g>\n</g>\n</svg>\n";
    }
}
