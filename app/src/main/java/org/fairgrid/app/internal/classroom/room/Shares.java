package org.fairgrid.app.internal.classroom.room;

import java.util.Collections;
import java.util.List;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.HumanPlan;

/** A student's plan for a round: in each period, the shares of its limits that it curtails and shifts. */
public record Shares(int round, List<Double> curtail, List<Double> shift) {
    public Shares {
        check("curtail", curtail);
        check("shift", shift);
    }

    static Shares none(int round) {
        List<Double> zeros = Collections.nCopies(Town.PERIODS.size(), 0.0);
        return new Shares(round, zeros, zeros);
    }

    Shares in(int otherRound) {
        return new Shares(otherRound, curtail, shift);
    }

    HumanPlan plan() {
        return new HumanPlan(
                round, Series.generate(curtail.size(), curtail::get), Series.generate(shift.size(), shift::get));
    }

    private static void check(String name, List<Double> shares) {
        if (Refusal.present("'" + name + "'", shares).size() != Town.PERIODS.size()) {
            throw Refusal.bad("'" + name + "' needs " + Town.PERIODS.size() + " shares, one for each period.");
        }
        shares.forEach(share -> Refusal.unlessWithin("Each share of '" + name + "'", share, 0, 1));
    }
}
