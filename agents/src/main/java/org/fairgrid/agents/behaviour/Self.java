package org.fairgrid.agents.behaviour;

import java.util.Objects;
import java.util.Random;
import org.fairgrid.agents.internal.behaviour.BehaviourAccess;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/** What a behaviour knows of its follower on one day. */
public final class Self {
    static {
        BehaviourAccess.install(new PackageAccess());
    }

    private final Follower follower;
    private final Horizon horizon;
    private final long seed;
    private final int position;
    private final int day;
    private final Random random;
    /** Made when it is first asked for, since most behaviours never ask. */
    private @Nullable DemandResponse problem;

    /** The plan that the behaviour was last handed. */
    private volatile @Nullable Response handed;

    Self(Follower follower, Horizon horizon, long seed, int position, int day) {
        this.follower = follower;
        this.horizon = horizon;
        this.seed = seed;
        this.position = position;
        this.day = day;
        random = stream(0);
    }

    public String name() {
        return follower.name();
    }

    public Horizon horizon() {
        return horizon;
    }

    /** Its real base load and limits. */
    public Flexibility flexibility() {
        return follower.flexibility();
    }

    /** Its true costs of responding. */
    public ResponseCosts costs() {
        return follower.costs();
    }

    /**
     * Its own problem, which makes feasible plans and works out their costs. Where such a plan says nothing of devices, they
     * run as in the plan that the behaviour was handed.
     */
    public DemandResponse problem() {
        if (problem == null) {
            DemandResponse own = follower.problem(horizon);
            problem = own.around(() -> Objects.requireNonNullElseGet(handed, own::none));
        }
        return problem;
    }

    void hand(Response plan) {
        handed = plan;
    }

    /** Counted from 1. */
    public int day() {
        return day;
    }

    /** One of the numbers that the scenario gives this behaviour. */
    public double parameter(String name, double fallback) {
        return follower.behaviour().get(position).numbers().getOrDefault(name, fallback);
    }

    /** This behaviour's seeded stream for the day. Use it for choices that stay the same in all of the day's rounds. */
    public Random random() {
        return random;
    }

    Random stream(int round) {
        return Seeds.stream(seed, "behaviour", name(), position, day, round);
    }
}
