package org.epigraph.runtime.internal.support;

/** The sizes past which a job is refused. The manual lists them. */
public final class Limits {
    public static final int NODES = 100_000_000;
    public static final int LINKS = 1_000_000_000;
    public static final double PEOPLE = 1e12;
    public static final int COUNTED_PEOPLE = 2_000_000_000;
    public static final int REPORTED_GROUPS = 1_000;
    public static final int NEIGHBOURHOODS = 1_000_000;
    public static final int CHOSEN = 10_000;
    public static final int OUTPUT_ROWS = 1_000_000;
    public static final int SWEEP_POINTS = 100_000;
    public static final int FIRINGS = 100_000;
    public static final int RUNS = 100_000_000;
    public static final int STEPS = 100_000_000;
    public static final int LINE_BYTES = 1 << 24;

    private Limits() {}

    /** Refuses at once a job whose arrays cannot fit, rather than after minutes of filling the heap. */
    public static void requireHeap(double bytes, String job) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw Faults.limit(
                    job + " needs about " + (long) Math.ceil(bytes / 0x1p20) + " MB, and the heap has " + (heap >> 20)
                            + " MB",
                    moreMemory());
        }
    }

    public static String moreMemory() {
        return "allow more memory, for example with EPIGRAPH_OPTS=-Xmx16g, or use a smaller network";
    }
}
