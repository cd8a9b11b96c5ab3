package org.fairgrid.scenarios.internal.yaml;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.fairgrid.scenarios.internal.text.Place;

/** The items of a YAML list of plain scalars, such as a series. They share one text, in a quarter of the memory. */
final class ScalarList extends AbstractList<Node> implements RandomAccess {
    private final String source;
    private final String text;

    /** For each item, where it ends in the text and then its line. */
    private final int[] index;

    private ScalarList(String source, String text, int[] index) {
        this.source = source;
        this.text = text;
        this.index = index;
    }

    @Override
    public Node get(int i) {
        int start = Objects.checkIndex(i, size()) == 0 ? 0 : index[2 * i - 2];
        return new Node.Scalar(new Place(source, index[2 * i + 1]), text.substring(start, index[2 * i]), true);
    }

    @Override
    public int size() {
        return index.length / 2;
    }

    static final class Builder {
        private final StringBuilder text = new StringBuilder();
        private int[] index = new int[8];
        private int used;

        void add(String item, int line) {
            if (used == index.length) {
                index = Arrays.copyOf(index, 2 * used);
            }
            index[used++] = text.append(item).length();
            index[used++] = line;
        }

        int size() {
            return used / 2;
        }

        ScalarList build(String source) {
            return new ScalarList(source, text.toString(), Arrays.copyOf(index, used));
        }
    }
}
