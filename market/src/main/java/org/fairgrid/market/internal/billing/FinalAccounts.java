package org.fairgrid.market.internal.billing;

import java.util.List;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.market.Fairness;
import org.fairgrid.market.Posting;

/**
 * All that the market tells the parties and the recorder when it settles. The bills follow the order of the followers.
 *
 * @param posting the prices at which they were made out
 */
public record FinalAccounts(Posting posting, List<ItemisedBill> bills, CarbonFlow carbonFlow, Fairness fairness) {
    public FinalAccounts {
        bills = List.copyOf(bills);
    }
}
