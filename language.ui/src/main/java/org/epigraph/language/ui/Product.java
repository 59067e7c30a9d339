package org.epigraph.language.ui;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.IStatus;
import org.epigraph.runtime.internal.support.Lists;
import org.osgi.framework.FrameworkUtil;

/** The product that the plug-in embeds, as a process of its own. */
final class Product {
    private Product() {}

    static ProcessBuilder command(String... arguments) throws IOException {
        File libraries = new File(
                FileLocator.toFileURL(FrameworkUtil.getBundle(Product.class).getEntry("lib/"))
                        .getPath());
        // The one library that the product shares with the workbench, and so does not embed.
        File common = FileLocator.getBundleFileLocation(FrameworkUtil.getBundle(IStatus.class))
                .orElseThrow();
        return new ProcessBuilder(Lists.join(
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + new File(libraries, "java.options"),
                        "-cp",
                        new File(libraries, "*") + File.pathSeparator + common,
                        "org.epigraph.cli.Main"),
                List.of(arguments)));
    }
}
