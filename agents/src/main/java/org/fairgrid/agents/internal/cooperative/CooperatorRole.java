package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.FollowerRole;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Cooperator;
import org.fairgrid.market.Response;
import org.fairgrid.market.Scheme;

/** A follower that helps to minimise the joint cost. Under ADMM it reveals only its loads and emissions. It is billed like any other follower. */
final class CooperatorRole implements Role {
    private final BehaviourChain chain;
    private final FollowerRole customer;
    private final Cooperator cooperator;
    /**
     * Its plans, by request number. Replies can be lost, so it keeps all since the one that the market is using. The market
     * may bill it for any of them.
     */
    private final NavigableMap<Long, Response> steps = new TreeMap<>();

    CooperatorRole(BehaviourChain chain, Horizon horizon, Scheme scheme, double directPricePerT) {
        this.chain = chain;
        customer = new FollowerRole(chain);
        cooperator = new Cooperator(
                horizon, chain.follower().flexibility(), chain.follower().costs(), scheme, directPricePerT);
        steps.put(0L, chain.model().baseline());
    }

    @Override
    public List<Message> start() {
        return customer.start();
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (content instanceof Content.Inquiry) {
            return List.of(message.reply(new Content.Disclosure(chain.follower().costs())));
        }
        if (content instanceof Content.Assignment assigned) {
            steps.put(message.requestId(), assigned.response());
            return List.of(message.reply(
                    new Content.Acceptance(assigned.response().netLoadMw(), customer.meteredT(assigned.response()))));
        }
        if (content instanceof Content.Target target) {
            Response step = cooperator.nearest(target.pull());
            steps.headMap(target.heard()).clear();
            steps.put(message.requestId(), step);
            return List.of(message.reply(new Content.Step(
                    step.netLoadMw(), target.pull().price(step.netLoadMw()), customer.meteredT(step))));
        }
        if (content instanceof Content.JointInvoice last) {
            Response given = Objects.requireNonNull(steps.get(last.heard()));
            return List.of(
                    message.report(new Content.FollowerReport(customer.settle(last.offer(), given, last.invoice()))));
        }
        throw message.unexpected();
    }
}
