package org.fairgrid.scenarios.internal.text;

/** The largest inputs that the readers accept. Each limit is far above real use, and fits in a heap of 256 MiB. */
public final class Limits {
    public static final int FILE_MEBIBYTES = 32;
    public static final int BUSES = 100_000;

    /** The most followers, generators, or items of any other list of blocks. */
    public static final int ITEMS = 20_000;

    /**
     * The most values in a scenario's YAML, with aliases expanded and each value weighted by its memory. The same limit
     * holds for all its series together.
     */
    public static final int VALUES = 2_000_000;

    public static final int ANCHORS = 100_000;
    public static final int YAML_LINE = 4_000_000;
    public static final int TABLE_ROWS = 1_100_000;
    public static final int TABLE_COLUMNS = 20_000;
    public static final int TABLE_CELLS = 8_000_000;
    public static final int TABLE_ROW_LENGTH = 1_000_000;
    public static final int WORKBOOK_MEBIBYTES = 64;
    public static final int WORKBOOK_TEXTS = 1_100_000;

    /** Reading stops after this many problems, since more would only bury the first. */
    public static final int PROBLEMS = 200;

    private Limits() {}
}
