package org.fairgrid.scenarios.internal.text;

/** The most that the readers take. Each is far above real use, and is reached within a heap of 256 MiB. */
public final class Limits {
    public static final int FILE_MEBIBYTES = 32;
    public static final int BUSES = 100_000;

    /** Of followers, of generators, and of any other list of blocks. */
    public static final int ITEMS = 20_000;

    /** In a scenario's YAML with its aliases written out, weighted by their memory, and again in all its series. */
    public static final int VALUES = 2_000_000;

    public static final int ANCHORS = 100_000;
    public static final int YAML_LINE = 4_000_000;
    public static final int TABLE_ROWS = 1_100_000;
    public static final int TABLE_COLUMNS = 20_000;
    public static final int TABLE_CELLS = 8_000_000;
    public static final int TABLE_ROW_LENGTH = 1_000_000;
    public static final int WORKBOOK_MEBIBYTES = 64;
    public static final int WORKBOOK_TEXTS = 1_100_000;

    /** After so many, more only bury the first. */
    public static final int PROBLEMS = 200;

    private Limits() {}
}
