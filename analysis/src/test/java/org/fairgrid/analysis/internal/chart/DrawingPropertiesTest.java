package org.fairgrid.analysis.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fairgrid.analysis.internal.format.Format;

class DrawingPropertiesTest {
    @Property(seed = "1", tries = 500)
    void anAxisEnclosesItsDataWithAFewDistinctLabels(
            @ForAll @IntRange(min = -9999, max = 9999) int start,
            @ForAll @IntRange(max = 9999) int length,
            @ForAll @IntRange(min = -6, max = 8) int exponent) {
        double min = start * Math.pow(10, exponent);
        double max = (start + length) * Math.pow(10, exponent);
        Scale scale = Scale.enclosing("", min, max);
        assertThat(scale.lower()).isLessThanOrEqualTo(min).isLessThan(scale.upper());
        assertThat(scale.upper()).isGreaterThanOrEqualTo(max);
        assertThat(scale.ticks())
                .extracting(Scale.Tick::label)
                .doesNotHaveDuplicates()
                .hasSizeBetween(2, 9);
    }

    @Example
    void onlyTextOfKnownWidthIsHeldToIt() {
        // In Helvetica a digit is 0.556 of the size and a comma 0.278: 12 × (6 × 0.556 + 0.278).
        assertThat(TableFont.NORMAL.heldToWidth("230,000")).contains("textLength=\"43.4\"");
        assertThat(TableFont.NORMAL.heldToWidth("شبكة")).isEmpty();
    }

    @Property(seed = "2", tries = 300)
    void anyTextBecomesOneLineWithoutMarkup(@ForAll String text) {
        assertThat(Format.markup("<\n\u001b" + text)).doesNotContainPattern("[<>\"\\p{Cntrl}\\u2028]");
    }
}
