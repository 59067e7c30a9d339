package org.epigraph.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that runs models in a folder of its own. */
abstract class WithEpigraph {
    /** The stated accuracy of a share. */
    static final double SHARE = 1e-6;

    /** The stated accuracy of a threshold. */
    static final double THRESHOLD = 1e-7;

    Epigraph epigraph;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        epigraph = new Epigraph(folder);
    }
}
