package org.fairgrid.analysis.internal.study.builtin;

import java.awt.Color;
import java.util.Locale;
import java.util.stream.Stream;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.study.StudyRow;

/** What a bad network did to a game, from best to worst. */
enum EquilibriumFate {
    HOLDS("the same equilibrium, at most 2 rounds later", new Color(0x8fd6b4)),
    SLOWS("the same equilibrium, later still", new Color(0xf2dc8a)),
    SHIFTS("joint cost or emissions off by over 0.1%", Palette.PALE_PURPLE),
    CYCLES("the loads repeat", new Color(0xf0b06a)),
    FAILS("no equilibrium, for another reason", new Color(0xe88f8f));

    private static final int SPARE_ROUNDS = 2;
    private static final double SAME = 1e-3;

    private final String meaning;
    private final int rgb;

    EquilibriumFate(String meaning, Color color) {
        this.meaning = meaning;
        this.rgb = color.getRGB();
    }

    /** Judges a run against the same game on a perfect network. */
    static EquilibriumFate of(StudyRow run, StudyRow perfect) {
        if (!run.equilibrium()) {
            return run.status().equals(Status.CYCLE.key()) ? CYCLES : FAILS;
        }
        if (!Stream.of("jointCost", "emissionsT")
                .allMatch(
                        key -> Math.abs(run.value(key) - perfect.value(key)) <= SAME * Math.abs(perfect.value(key)))) {
            return SHIFTS;
        }
        return run.value("rounds") <= perfect.value("rounds") + SPARE_ROUNDS ? HOLDS : SLOWS;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    Figure.LegendItem legend() {
        return new Figure.LegendItem(key() + ": " + meaning, new Color(rgb), Figure.Mark.AREA);
    }
}
