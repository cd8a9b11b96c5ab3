package org.fairgrid.analysis.internal.audit;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.market.Attribution;

/** The CSV tables of an audit. A change is the value in the game with the lie, less the value in the honest game. */
public final class AuditTables {
    private final AuditSearch audit;

    public AuditTables(AuditSearch audit) {
        this.audit = audit;
    }

    static double change(Finding finding, ToDoubleFunction<Totals> measure) {
        return measure.applyAsDouble(finding.lied().totals())
                - measure.applyAsDouble(finding.honest().totals());
    }

    /** How much more the followers outside the group pay. */
    static double othersChange(Finding finding) {
        return finding.lied().cost().sum() - finding.honest().cost().sum() + finding.saving();
    }

    static double revenueChange(Finding finding) {
        return finding.lied().paid().sum() - finding.honest().paid().sum();
    }

    public void findings(Csv csv) throws IOException {
        csv.row(
                "basis",
                "group",
                "size",
                "lie",
                "gain",
                "honestCost",
                "cost",
                "othersCostChange",
                "revenueChange",
                "leaderCostChange",
                "resourceCostChange",
                "emissionsChangeT",
                "jainShapleyChange",
                "jainBurdenChange",
                "giniChange",
                "commitmentChanged",
                "tried",
                "uncounted",
                "tieEffect");
        for (Finding f : audit.findings()) {
            csv.row(
                    Attribution.key(f.basis()),
                    audit.scope().name(f.group()),
                    f.group().size(),
                    f.lie().words(audit.scenario(), f.group()),
                    f.gain(),
                    f.honest().cost(f.group()),
                    f.lied().cost(f.group()),
                    othersChange(f),
                    revenueChange(f),
                    change(f, Totals::leaderCost),
                    change(f, Totals::resourceCost),
                    change(f, Totals::emissionsT),
                    change(f, totals -> totals.fairness().jainShapley()),
                    change(f, totals -> totals.fairness().jainBurden()),
                    change(f, totals -> totals.fairness().gini()),
                    f.lied().commitments().equals(f.honest().commitments()) ? 0 : 1,
                    f.tried().size(),
                    f.uncounted(),
                    f.best().tieEffect());
        }
    }

    public void payers(Csv csv) throws IOException {
        csv.row("basis", "group", "follower", "member", "behaviour", "honestCost", "cost");
        for (Finding f : audit.findings()) {
            for (int r = 0; r < f.honest().cost().size(); r++) {
                csv.row(
                        Attribution.key(f.basis()),
                        audit.scope().name(f.group()),
                        audit.scope().name(List.of(r)),
                        f.group().contains(r) ? 1 : 0,
                        "[" + String.join(", ", f.lie().behaviours(audit.scenario(), r)) + "]",
                        f.honest().cost().get(r),
                        f.lied().cost().get(r));
            }
        }
    }

    public void replays(Csv csv) throws IOException {
        csv.row(
                "basis",
                "group",
                "lie",
                "status",
                "rounds",
                "gain",
                "emissionsT",
                "whyNotCounted",
                "method",
                "kind",
                "tieEffect");
        for (Finding f : audit.findings()) {
            for (Map.Entry<Lie, Optional<Gain>> tried : f.tried().entrySet()) {
                Replay replay = audit.replay(f.basis(), tried.getKey());
                Replay.Result result = replay.result();
                csv.row(
                        Attribution.key(f.basis()),
                        audit.scope().name(f.group()),
                        tried.getKey().words(audit.scenario(), f.group()),
                        replay.status(),
                        replay.rounds(),
                        tried.getValue().map(Gain::share).orElse(Double.NaN),
                        result == null ? null : result.totals().emissionsT(),
                        result == null ? replay.reason() : null,
                        replay.used().method(),
                        replay.used().kind(),
                        tried.getValue().map(Gain::tieEffect).orElse(Double.NaN));
            }
        }
    }
}
