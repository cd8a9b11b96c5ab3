package org.fairgrid.app.internal.cli;

/** The exit codes of every command. Scripts rely on them, so none may change. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int FAULT = 1;
    public static final int BAD_INPUT = 2;
    public static final int NO_EQUILIBRIUM = 3;

    private ExitCode() {}
}
