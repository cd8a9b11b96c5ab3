package org.fairgrid.analysis;

import java.util.List;
import org.fairgrid.analysis.internal.rolling.RollingPage;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingPlan;

/** A day of rolling operation in words. */
public final class RollingReport {
    private final RollingPage page;

    public RollingReport(RollingDay result) {
        page = new RollingPage(result);
    }

    /** The operation in a line. */
    public static String outline(RollingPlan plan) {
        return RollingPage.outline(plan);
    }

    /** The verdict and the main numbers, for a terminal. */
    public List<String> lines() {
        return page.lines();
    }
}
