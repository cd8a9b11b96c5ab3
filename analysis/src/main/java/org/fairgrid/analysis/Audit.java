package org.fairgrid.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.audit.AuditVerdict;
import org.fairgrid.analysis.internal.audit.Lie;
import org.fairgrid.analysis.internal.audit.LieSearch;
import org.fairgrid.analysis.internal.audit.TrialPlayer;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.scenarios.Scenario;

/** Can the mechanism be gamed? The best lie that was found for each follower and each cartel; see docs/audit.md. */
public final class Audit {
    /** Hears how far the audit has come, on the thread that runs it. */
    public interface Progress {
        /** The games planned grow as the searches go on. */
        void played(int games, int planned);
    }

    /** One game of the audit. */
    public record Trial(Basis basis, Lie lie) {
        Scenario in(Scenario scenario) {
            return lie.toldIn(scenario).withMarket(scenario.market().withBasis(basis));
        }
    }

    /**
     * What one group can do under one basis.
     *
     * @param lie {@link Lie#NONE} where honesty is best
     * @param tried each lie with its gain, if it counts
     */
    public record Finding(
            Basis basis,
            List<Integer> group,
            Lie lie,
            double gain,
            Replay.Result honest,
            Replay.Result lied,
            Map<Lie, OptionalDouble> tried) {

        public boolean pays() {
            return !lie.equals(Lie.NONE);
        }

        public double saving() {
            return honest.cost(group) - lied.cost(group);
        }

        public long uncounted() {
            return tried.values().stream().filter(OptionalDouble::isEmpty).count();
        }
    }

    private final AuditPlan plan;
    private final Map<Trial, Replay> replays = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();

    private Audit(AuditPlan plan) {
        this.plan = plan;
    }

    /**
     * Plays every game of the audit. The number of threads does not change the result.
     *
     * @param game plays a scenario, as {@link org.fairgrid.agents.Game#play} does; it is called from many threads
     * @throws org.fairgrid.agents.AgentFailureException if an agent fails in a game without lies
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public static Audit run(AuditPlan plan, Function<Scenario, Outcome> game, int threads, Progress progress) {
        return of(plan, trial -> Replay.of(game.apply(trial.in(plan.scenario()))), threads, progress);
    }

    public static Audit of(AuditPlan plan, Function<Trial, Replay> game, int threads, Progress progress) {
        Audit audit = new Audit(plan);
        try (TrialPlayer player = new TrialPlayer(game, threads, progress, audit.replays)) {
            player.playAll(plan.bases().stream()
                    .map(basis -> new Trial(basis, Lie.NONE))
                    .toList());
            // Cartels start from what their members can do alone.
            audit.search(
                    plan.groups().stream().filter(group -> group.size() == 1).toList(), player);
            audit.search(
                    plan.groups().stream().filter(group -> group.size() > 1).toList(), player);
        }
        audit.findings.sort(Comparator.comparing(Finding::basis));
        return audit;
    }

    private record Search(Basis basis, Replay.Result honest, LieSearch lies) {}

    private void search(List<List<Integer>> groups, TrialPlayer player) {
        List<Search> searches = new ArrayList<>();
        for (Basis basis : plan.bases()) {
            Replay.Result honest = replay(basis, Lie.NONE).result();
            if (honest != null) {
                groups.forEach(group ->
                        searches.add(new Search(basis, honest, new LieSearch(group, noise(), leads(basis, group)))));
            }
        }
        while (searches.stream().anyMatch(search -> !search.lies().wanted().isEmpty())) {
            player.playAll(searches.stream()
                    .flatMap(search -> search.lies().wanted().stream().map(lie -> new Trial(search.basis(), lie)))
                    .toList());
            for (Search search : searches) {
                search.lies()
                        .learn(lie ->
                                replay(search.basis(), lie).gain(search.lies().group(), search.honest()));
            }
        }
        for (Search search : searches) {
            LieSearch lies = search.lies();
            Replay.Result lied =
                    Objects.requireNonNull(replay(search.basis(), lies.best()).result());
            findings.add(new Finding(
                    search.basis(), lies.group(), lies.best(), lies.gain(), search.honest(), lied, lies.tried()));
        }
    }

    /** Each member's best lie, told alone and all at once. */
    private List<Lie> leads(Basis basis, List<Integer> group) {
        List<Lie> leads = new ArrayList<>(findings.stream()
                .filter(finding -> finding.basis() == basis && group.containsAll(finding.group()))
                .map(Finding::lie)
                .toList());
        leads.add(leads.stream().reduce(Lie.NONE, Lie::and));
        return leads;
    }

    /** A game stops anywhere within its tolerance of the equilibrium, so a smaller gain proves nothing. */
    public double noise() {
        return scenario().game().tolerance();
    }

    public AuditPlan plan() {
        return plan;
    }

    public Scenario scenario() {
        return plan.scenario();
    }

    public Map<Trial, Replay> replays() {
        return replays;
    }

    public Replay replay(Basis basis, Lie lie) {
        return Objects.requireNonNull(replays.get(new Trial(basis, lie)));
    }

    /** By basis, then followers before cartels. A basis whose honest game has no equilibrium has none. */
    public List<Finding> findings() {
        return findings;
    }

    public Optional<Finding> largestGain(Basis basis) {
        return findings.stream()
                .filter(finding -> finding.basis() == basis && finding.pays())
                .max(Comparator.comparingDouble(Finding::gain));
    }

    /** Whether every honest game had an equilibrium to compare the lies with. */
    public boolean isComplete() {
        return plan.bases().stream().allMatch(basis -> replay(basis, Lie.NONE).result() != null);
    }

    /** The verdict and the findings, as lines for a terminal or a log. */
    public List<String> summary() {
        return new AuditVerdict(this).lines();
    }
}
