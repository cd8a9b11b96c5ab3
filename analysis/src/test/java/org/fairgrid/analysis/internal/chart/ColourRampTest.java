package org.fairgrid.analysis.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import org.junit.jupiter.api.Test;

class ColourRampTest {
    @Test
    void noChangeHasOneColourWhateverTheRange() {
        ColourRamp mostlyBelow = ColourRamp.around(0, Scale.enclosing("", -5, 1));
        ColourRamp allAbove = ColourRamp.around(0, Scale.enclosing("", 2, 80));

        assertThat(mostlyBelow.at(0)).isEqualTo(allAbove.at(0));
        assertThat(mostlyBelow.at(-1).getBlue())
                .isGreaterThan(mostlyBelow.at(-1).getRed());
        assertThat(mostlyBelow.at(1).getRed()).isGreaterThan(mostlyBelow.at(1).getBlue());
    }

    @Test
    void textIsWhiteOnDarkCellsOnly() {
        ColourRamp ramp = ColourRamp.around(100, Scale.enclosing("", 40, 160));

        assertThat(ramp.inkAt(40)).isEqualTo(Color.WHITE);
        assertThat(ramp.inkAt(100)).isEqualTo(Palette.INK);
        assertThat(ramp.inkAt(160)).isEqualTo(Color.WHITE);
    }
}
