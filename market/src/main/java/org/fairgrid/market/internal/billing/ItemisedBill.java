package org.fairgrid.market.internal.billing;

import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.FollowerCosts;

/**
 * What a follower pays over the horizon, as named items.
 *
 * @param intensityTPerMwh the intensity at which its emissions were counted
 */
public record ItemisedBill(List<Item> items, double emissionsT, Series intensityTPerMwh) {
    /** The part of {@link FollowerCosts} in which an item is counted. */
    public enum Category {
        PURCHASE,
        CARBON,
        IMBALANCE
    }

    /** One line of the bill. A negative amount is paid to the follower. */
    public record Item(String name, Category category, double amount) {}

    public ItemisedBill {
        items = List.copyOf(items);
    }

    /** The items of every mechanism that posts prices. */
    public static ItemisedBill of(Bill posted, double imbalanceCharge) {
        return new ItemisedBill(
                List.of(
                        new Item("energy", Category.PURCHASE, posted.purchase()),
                        new Item("carbon", Category.CARBON, posted.carbon()),
                        new Item("imbalance", Category.IMBALANCE, imbalanceCharge)),
                posted.emissionsT(),
                posted.intensityTPerMwh());
    }

    /** The same bill with one more item. */
    public ItemisedBill plus(Item item) {
        return new ItemisedBill(Stream.concat(items.stream(), Stream.of(item)).toList(), emissionsT, intensityTPerMwh);
    }

    public double total(Category category) {
        return items.stream()
                .filter(item -> item.category() == category)
                .mapToDouble(Item::amount)
                .reduce(0, Double::sum);
    }

    /** The totals for purchase and carbon, as an invoice carries them. */
    public Bill summary() {
        return new Bill(total(Category.PURCHASE), total(Category.CARBON), emissionsT, intensityTPerMwh);
    }
}
