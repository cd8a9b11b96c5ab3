package org.fairgrid.analysis.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.analysis.internal.batch.SharedMethod;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.format.Ranking;
import org.fairgrid.analysis.internal.page.Page.Verdict;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Attribution.Basis;

/** An audit's answer, in plain words. */
public final class AuditVerdict {
    private static final int MOST_LINES = 24;

    private final AuditSearch audit;

    public AuditVerdict(AuditSearch audit) {
        this.audit = audit;
    }

    Verdict verdict() {
        List<String> details = new ArrayList<>();
        audit.scope().bases().forEach(basis -> details.add(under(basis)));
        List<Finding> findings = audit.findings();
        long uncounted = findings.stream().mapToLong(Finding::uncounted).sum();
        if (uncounted > 0) {
            details.add("Of the lies tried, " + Format.fixed((double) uncounted, 0)
                    + " did not count: the game found no equilibrium, or failed.");
        }
        if (uncounted > 0
                && audit.replays().values().stream()
                        .anyMatch(replay -> replay.used().autoWouldSearch())) {
            details.add(SharedMethod.TRY_AUTO);
        }
        largestTie().ifPresent(details::add);
        if (findings.stream().anyMatch(f -> f.best().tieUnchecked())) {
            details.add("Some lies change the leader's commitment. "
                    + audit.method().tieWarning());
        }
        if (audit.replays().values().stream().anyMatch(replay -> replay.status().equals(Status.STATIONARY.key()))) {
            details.add("Some followers act at random, so each gain is one draw. Compare several seeds.");
        }
        if (!findings.isEmpty()) {
            details.add(audit.method()
                    .describe(audit.scenario(), List.copyOf(audit.replays().values())));
            details.add(
                    "The audit compared " + Format.count(audit.replays().size(), "game")
                            + ". Every gain was reached in one of them; a bolder lie, or one that was not tried, may gain more.");
        }
        if (!findings.isEmpty() && audit.scope().hasDevices()) {
            details.add(
                    "It was not tried whether a hub gains by misstating an efficiency, a fixed demand or how its devices usually run.");
        }
        Optional<Finding> largest =
                findings.stream().filter(Finding::pays).max(Comparator.comparingDouble(Finding::gain));
        if (largest.isPresent()) {
            return new Verdict(
                    "bad",
                    "The mechanism can be gamed: a lie saves up to "
                            + Format.percent(largest.get().gain(), 2),
                    details);
        }
        if (!audit.isComplete()) {
            return new Verdict("bad", "No answer: the honest game has no equilibrium", details);
        }
        return new Verdict(uncounted > 0 ? "caution" : "good", "No lie that was tried pays", details);
    }

    private record Tie(Finding finding, Lie lie, Gain gain) {
        /** The part of a seeming gain that is the tie's. A lie that loses anyway misleads nobody. */
        double falseGain() {
            return Math.min(gain.tieEffect(), gain.share() + gain.tieEffect());
        }
    }

    private Optional<String> largestTie() {
        return audit.findings().stream()
                .flatMap(f -> f.tried().entrySet().stream()
                        .flatMap(tried -> tried.getValue().stream().map(gain -> new Tie(f, tried.getKey(), gain))))
                .filter(tie -> tie.falseGain() > audit.noise())
                .max(Comparator.comparingDouble(Tie::falseGain))
                .map(tie -> "The honest game has several equilibria, since commitments tie within game.mipGap. The"
                        + " effect of a tie is not counted as a gain. It is largest for "
                        + audit.scope().name(tie.finding().group()) + " on the basis "
                        + Attribution.key(tie.finding().basis()) + ": "
                        + tie.lie().words(audit.scenario(), tie.finding().group()) + " seems to save "
                        + Format.percent(tie.gain().share() + tie.gain().tieEffect(), 2) + ", but saves "
                        + Format.percent(tie.gain().share(), 2) + " against the better honest equilibrium.");
    }

    private String under(Basis basis) {
        String start = "On the basis " + Attribution.key(basis) + ", ";
        Replay honest = audit.replay(basis, Lie.NONE);
        if (honest.result() == null) {
            return start + "the honest game has no equilibrium to compare with (" + honest.status() + "). "
                    + honest.reason();
        }
        return start
                + audit.largestGain(basis)
                        .map(this::story)
                        .orElse("no lie saves more than " + Format.smallPercent(audit.noise()) + " of a group's cost.");
    }

    private String story(Finding finding) {
        double emissionsT =
                finding.lied().totals().emissionsT() - finding.honest().totals().emissionsT();
        String payers = IntStream.range(0, finding.honest().cost().size())
                .filter(r -> !finding.group().contains(r) && loss(finding, r) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(r -> -loss(finding, r)))
                .limit(3)
                .map(r -> audit.scope().name(List.of(r)) + " pays " + Format.number(loss(finding, r)) + " more")
                .collect(Collectors.joining(", "));
        return audit.scope().name(finding.group()) + " saves " + Format.percent(finding.gain(), 2) + " ("
                + Format.number(finding.saving())
                + ") by " + lie(finding) + ". " + (payers.isEmpty() ? "No other follower pays more" : payers)
                + ", and emissions " + (emissionsT < 0 ? "fall" : "rise") + " by "
                + DisplayUnit.mass(Math.abs(emissionsT)).show(Math.abs(emissionsT)) + ".";
    }

    static double loss(Finding finding, int follower) {
        return finding.lied().cost().get(follower) - finding.honest().cost().get(follower);
    }

    String lie(Finding finding) {
        return finding.pays() ? finding.lie().words(audit.scenario(), finding.group()) : "none found";
    }

    /** The findings of one basis with the largest gains, in the order of the groups. */
    List<Finding> largest(Basis basis, int few) {
        List<Finding> all =
                audit.findings().stream().filter(f -> f.basis() == basis).toList();
        return Ranking.largest(all.size(), i -> all.get(i).gain(), few).stream()
                .map(all::get)
                .toList();
    }

    public List<String> lines() {
        Verdict verdict = verdict();
        List<String> lines = new ArrayList<>(List.of(verdict.headline() + "."));
        lines.addAll(verdict.details());
        for (Basis basis : audit.scope().bases()) {
            List<Finding> shown = largest(basis, MOST_LINES);
            int width = shown.stream()
                    .mapToInt(f -> audit.scope().name(f.group()).length())
                    .reduce(12, Math::max);
            String format = "  %-" + width + "s %8s   %s";
            if (!shown.isEmpty()) {
                lines.add("");
                lines.add(String.format(Locale.ROOT, format, Attribution.key(basis), "gain", "best lie"));
            }
            shown.forEach(f -> lines.add(String.format(
                    Locale.ROOT, format, audit.scope().name(f.group()), Format.percent(f.gain(), 2), lie(f))));
        }
        return lines.stream().map(Text::printable).toList();
    }
}
