package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.fairgrid.agents.behaviour.Conduct;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.FollowerRole;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Cooperator;
import org.fairgrid.market.Response;
import org.fairgrid.market.Scheme;

/** A follower that helps to minimise the joint cost. Under ADMM it gives away only loads; it is billed like any other. */
final class CooperatorRole implements Role {
    private final Conduct conduct;
    private final FollowerRole customer;
    private final Cooperator cooperator;
    /** By request. A step may be lost, so any since the one that the market is using may be the binding one. */
    private final NavigableMap<Long, Response> steps = new TreeMap<>();

    CooperatorRole(Conduct conduct, Horizon horizon, Scheme scheme) {
        this.conduct = conduct;
        customer = new FollowerRole(conduct);
        cooperator = new Cooperator(
                horizon, conduct.follower().flexibility(), conduct.follower().costs(), scheme);
        steps.put(0L, conduct.problem().none());
    }

    @Override
    public List<Message> start() {
        return customer.start();
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (content instanceof Content.Inquiry) {
            return List.of(
                    message.reply(new Content.Disclosure(conduct.follower().costs())));
        }
        if (content instanceof Content.Assignment assigned) {
            steps.put(message.requestId(), assigned.response());
            return List.of(
                    message.reply(new Content.Acceptance(assigned.response().netLoadMw())));
        }
        if (content instanceof Content.Target target) {
            Response step = cooperator.nearest(target.pull());
            steps.headMap(target.heard()).clear();
            steps.put(message.requestId(), step);
            return List.of(message.reply(
                    new Content.Step(step.netLoadMw(), target.pull().price(step.netLoadMw()))));
        }
        if (content instanceof Content.JointInvoice last) {
            Response given = Objects.requireNonNull(steps.get(last.heard()));
            return List.of(
                    message.report(new Content.FollowerReport(customer.settle(last.offer(), given, last.invoice()))));
        }
        throw message.unexpected();
    }
}
