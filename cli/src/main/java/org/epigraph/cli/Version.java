package org.epigraph.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The version that the build put in the jar. */
final class Version implements IVersionProvider {
    static String number() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"epigraph " + number()};
    }
}
