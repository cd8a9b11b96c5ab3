package org.fairgrid.market.internal.hub;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Owed;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.hub.HubCosts;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.market.internal.follower.Flexibilities;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.HubCopies;
import org.fairgrid.market.internal.follower.JointPart;
import org.fairgrid.market.internal.follower.ProximalResponse;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.fairgrid.market.internal.follower.StandingPlan;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolver;
import org.jspecify.annotations.Nullable;

/** A follower that curtails and shifts its base load, and runs devices that convert, supply and store several carriers. */
public final class HubModel implements FollowerModel {
    /**
     * Without wear, a heat pump may as well run on spare wind and dump its heat. A price of this share of the highest stops
     * that. It steers the hub's own choice, and is never counted as a cost or in a shared program's bound.
     */
    private static final double TIE_BREAK = 1e-6;

    /** A hub's turnover is its size at its highest price over the horizon. A cost below this share of it is a solver's noise. */
    private static final double NO_COST = 1e-6;

    private record Best(Offer offer, Response plan) {}

    final Site site;
    final Flexibility flexibility;

    /** The same follower without its devices. */
    final FollowerModel load;

    private final HubCosts costs;
    private final PlanCheck check;
    private final List<ResponseLever> levers;
    private final Supplier<FollowerModel> unresponsive;

    /** Each takes a program to find, so it is kept. A race between threads would only find the same plan twice. */
    private volatile @Nullable Response baseline;

    private volatile @Nullable Best lastBest;

    HubModel(
            Horizon horizon,
            Flexibility flexibility,
            Hub hub,
            ResponseCosts loadCosts,
            HubCosts costs,
            @Nullable Owed owed) {
        this.flexibility = flexibility;
        this.costs = costs;
        site = new Site(horizon, hub, flexibility.baseLoadMw());
        load = FollowerKinds.CURTAIL_AND_SHIFT.model(horizon, flexibility, loadCosts, owed);
        check = new PlanCheck(site);
        levers = Stream.<ResponseLever>concat(load.levers().stream(), site.levers.stream())
                .toList();
        unresponsive = () -> FollowerKinds.CURTAIL_AND_SHIFT.model(
                horizon, Flexibilities.withSharesTimes(flexibility, 0), loadCosts, owed);
    }

    /** Its cheapest plan with no carbon price, no curtailing and no shifting. */
    @Override
    public Response baseline() {
        Response known = baseline;
        if (known == null) {
            known = cheapest(unresponsive.get(), new Offer(costs.tariff(), zero(), List.of(), List.of()));
            baseline = known;
        }
        return known;
    }

    @Override
    public Response best(Offer offer) {
        Best known = lastBest;
        if (known == null || !known.offer().equals(offer)) {
            known = new Best(offer, cheapest(load, offer));
            lastBest = known;
        }
        return known.plan();
    }

    private Response cheapest(FollowerModel loadModel, Offer offer) {
        Offer seen = whole(offer);
        return new ProximalResponse(
                        site.horizon,
                        zero(),
                        site.sizeMw,
                        program -> ownPart(program, site.sizeMw, loadModel, zero(), seen))
                .solve(seen, null, new ConicSolver());
    }

    /** The offer, with the scenario's prices in place of those that it leaves out. */
    @Override
    public Offer whole(Offer offer) {
        return HubCopies.filledIn(offer, costs.exportTariff(), costs.fuelPrices());
    }

    @Override
    public List<ResponseLever> levers() {
        return levers;
    }

    @Override
    public Response plan(Function<ResponseLever, Series> settingMw) {
        Response plan = site.plan(load.plan(settingMw), check.settings(settingMw));
        check.fault(plan).ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        return plan;
    }

    @Override
    public Response nearest(Function<ResponseLever, Series> settingMw) {
        return nearest(load.plan(settingMw), check.settings(settingMw), null);
    }

    private Response nearest(Response wanted, Map<String, Series> devicesMw, @Nullable Series netLoadMw) {
        Response plan = site.plan(wanted, devicesMw);
        return check.fault(plan).isEmpty() && (netLoadMw == null || agree(plan.netLoadMw(), netLoadMw))
                ? plan
                : new NearestPlan(site, load).to(wanted, devicesMw, netLoadMw);
    }

    /**
     * An answer that says nothing of the devices leaves them as near to the plan handed in as it can. Its load is read as
     * that before the devices if it fits, and otherwise as a net load that the devices come as near to as they can.
     */
    @Override
    public Response meant(Response answer, Response handed) {
        if (!answer.devicesMw().isEmpty()) {
            return answer;
        }
        Response wanted = load.recomputed(answer);
        return nearest(
                wanted, handed.devicesMw(), agree(answer.netLoadMw(), wanted.netLoadMw()) ? null : answer.netLoadMw());
    }

    private boolean agree(Series firstMw, Series secondMw) {
        return firstMw.minus(secondMw).magnitudes().max() <= toleranceMw();
    }

    @Override
    public double toleranceMw() {
        return 2 * site.toleranceMw();
    }

    @Override
    public Flexibility completed(Flexibility declared) {
        Hub hub = declared.hub();
        return hub == null || hub.baseline() != null
                ? declared
                : declared.withHub(new Hub(
                        hub.maxImportMw(),
                        hub.maxExportMw(),
                        hub.demandsMw(),
                        hub.devices(),
                        hub.fuelTPerMwh(),
                        new Hub.Baseline(
                                baseline().netLoadMw().minus(load.baseline().netLoadMw()), directT(baseline()))));
    }

    /** Where its energy goes under a plan. */
    public HubFlows flows(Response plan) {
        return site.flows(loadMw(plan), plan);
    }

    /** Its base load after a plan's curtailing and shifting, without its devices. */
    public Series loadMw(Response plan) {
        return load.recomputed(plan).netLoadMw();
    }

    @Override
    public Series directT(Response plan) {
        return site.totalDirectT(plan);
    }

    @Override
    public double ownCost(Response plan) {
        return ownCost(plan, costs.fuelPrices());
    }

    private double ownCost(Response plan, Map<String, Series> fuelPrices) {
        double perHour = 0;
        for (Map.Entry<String, Series> fuel : site.boughtMw(plan.devicesMw()).entrySet()) {
            perHour += fuel.getValue().dot(Objects.requireNonNull(fuelPrices.get(fuel.getKey())));
        }
        for (DeviceRules device : site.devices) {
            perHour += device.costPerHour(Objects.requireNonNull(costs.devices().get(device.name())), plan.devicesMw());
        }
        return load.ownCost(plan) + site.horizon.periodHours() * perHour;
    }

    @Override
    public FollowerCosts costs(Response plan, Offer offer) {
        Offer seen = whole(offer);
        Bill bill = Charges.bill(
                seen, seen.intensityTPerMwh(), plan.netLoadMw().times(site.horizon.periodHours()), directT(plan));
        return new FollowerCosts(bill.purchase(), ownCost(plan, seen.fuelPrices()), bill.carbon(), 0);
    }

    /** A hub that supplies itself can cost next to nothing. */
    @Override
    public double negligibleCost() {
        return NO_COST * highestPrice() * site.sizeMw * site.horizon.periodHours() * site.horizon.periods();
    }

    @Override
    public double sacrificeMw(Response plan) {
        return load.sacrificeMw(plan);
    }

    @Override
    public Series postponedMw(Response plan) {
        return load.postponedMw(load.recomputed(plan));
    }

    @Override
    public JointPart addTo(ConicProgram program, double unitMw) {
        return part(program, unitMw, load, baseline().netLoadMw(), costs.fuelPrices());
    }

    @Override
    public JointPart addTo(ConicProgram program, double unitMw, Offer seen) {
        return ownPart(program, unitMw, load, baseline().netLoadMw(), whole(seen));
    }

    private HubPart part(
            ConicProgram program,
            double unitMw,
            FollowerModel loadModel,
            Series originMw,
            Map<String, Series> fuelPrices) {
        HubPart part = new HubPart(program, unitMw, site, loadModel, originMw);
        part.devices.addCosts(costs.devices(), fuelPrices);
        return part;
    }

    /** For a program in which the hub chooses for itself. */
    private HubPart ownPart(ConicProgram program, double unitMw, FollowerModel loadModel, Series originMw, Offer seen) {
        HubPart part = part(program, unitMw, loadModel, originMw, seen.fuelPrices());
        part.devices.addTieBreak(costs.devices(), TIE_BREAK * highestPrice());
        return part;
    }

    private double highestPrice() {
        return Stream.of(
                        Stream.of(costs.tariff()),
                        costs.fuelPrices().values().stream(),
                        costs.devices().values().stream().map(DeviceCosts::costPerMwh))
                .flatMap(prices -> prices)
                .mapToDouble(prices -> prices.magnitudes().max())
                .reduce(0, Math::max);
    }

    @Override
    public double maxExportMw() {
        return site.maxExportMw();
    }

    @Override
    public double unitMw() {
        return site.sizeMw;
    }

    @Override
    public StandingPlan standingPlan(Response dayAhead) {
        return new StandingHub(this, load.standingPlan(dayAhead), dayAhead.devicesMw(), dayAhead.devicesMw(), 0);
    }

    private Series zero() {
        return Series.constant(site.horizon.periods(), 0);
    }
}
