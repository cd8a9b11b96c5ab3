package org.fairgrid.agents.internal.roles;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.market.Posting;
import org.fairgrid.market.internal.billing.FinalAccounts;
import org.fairgrid.market.internal.billing.ItemisedBill;

/**
 * The market's outgoing messages, in the game and where the parties cooperate. It numbers the rounds and the requests, so
 * that an old answer can be told from the awaited one, and it writes the messages that close a game.
 */
public final class MarketOutbox {
    /** Adds to a follower's invoice what tells it which of its answers it is held to. */
    public interface InvoiceWriter {
        Content write(int follower, Content.Invoice invoice);
    }

    private final List<String> followers;
    private int round;
    private long requestId;
    private boolean awaitingLeader;

    public MarketOutbox(List<String> followers) {
        this.followers = followers;
    }

    /** Counted from 1; 0 before the first. */
    public int round() {
        return round;
    }

    public void nextRound() {
        round++;
    }

    /** Starts a request, and returns the number that the following messages carry. */
    public long nextRequest() {
        return ++requestId;
    }

    public Message to(String receiver, Content content) {
        return new Message(Role.MARKET, receiver, round, requestId, content);
    }

    public Message askLeader(Content request) {
        nextRequest();
        awaitingLeader = true;
        return to(Role.LEADER, request);
    }

    /** Whether a message answers the latest request. The leader's answer is accepted only once. */
    public boolean accept(Message answer) {
        if (answer.requestId() != requestId || awaitingLeader != answer.sender().equals(Role.LEADER)) {
            return false;
        }
        awaitingLeader = false;
        return true;
    }

    /**
     * Bills the followers, dismisses the leader and the grid, and gives the recorder the market's results.
     *
     * @param reports further ones for the recorder, the verdict last
     */
    public List<Message> settle(FinalAccounts accounts, InvoiceWriter invoices, List<Content.Report> reports) {
        nextRequest();
        Posting posting = accounts.posting();
        List<Message> messages = new ArrayList<>();
        for (int r = 0; r < followers.size(); r++) {
            ItemisedBill bill = accounts.bills().get(r);
            Content.Invoice invoice = new Content.Invoice(
                    bill.summary(),
                    bill.total(ItemisedBill.Category.IMBALANCE),
                    posting.shapleyT().get(r),
                    posting.factors().get(r),
                    null);
            messages.add(to(followers.get(r), invoices.write(r, invoice)));
        }
        messages.add(to(Role.LEADER, new Content.Closed()));
        messages.add(to(Role.GRID, new Content.Closed()));
        messages.add(to(
                Role.RECORDER,
                new Content.MarketReport(accounts.carbonFlow(), accounts.fairness(), posting.shapley())));
        reports.forEach(report -> messages.add(to(Role.RECORDER, report)));
        return messages;
    }
}
