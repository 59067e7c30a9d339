package org.epigraph.language.ui;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;

/** Diagnostics as problem markers. */
final class Markers {
    private static final String TYPE = "org.epigraph.language.ui.problem";

    /** The diagnostics behind the markers of this session, for their quick fixes. */
    private static final Map<IFile, Map<Long, Diagnostic>> SHOWN = new ConcurrentHashMap<>();

    private Markers() {}

    static void show(IFile file, List<Diagnostic> diagnostics) throws CoreException {
        ICoreRunnable replace = monitor -> {
            if (!file.exists()) {
                return;
            }
            // The editor and the builder may update the same file's markers at once.
            synchronized (SHOWN) {
                file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                Map<Long, Diagnostic> shown = new HashMap<>();
                for (Diagnostic found : diagnostics) {
                    IMarker marker = file.createMarker(
                            TYPE,
                            Map.of(
                                    IMarker.MESSAGE, found.code().id() + ": " + found.brief("; "),
                                    IMarker.SEVERITY, severity(found.code()),
                                    IMarker.LINE_NUMBER,
                                            found.span()
                                                            .source()
                                                            .line(found.span().start())
                                                    + 1,
                                    IMarker.CHAR_START, found.span().start(),
                                    IMarker.CHAR_END, found.span().end()));
                    shown.put(marker.getId(), found);
                }
                SHOWN.put(file, shown);
            }
        };
        file.getWorkspace().run(replace, null, IWorkspace.AVOID_UPDATE, null);
    }

    private static int severity(Code code) {
        return switch (code.severity()) {
            case ERROR -> IMarker.SEVERITY_ERROR;
            case WARNING -> IMarker.SEVERITY_WARNING;
            case NOTE -> IMarker.SEVERITY_INFO;
        };
    }

    static List<Diagnostic.Fix> fixes(IMarker marker) {
        return Optional.ofNullable(marker.getResource() instanceof IFile file ? SHOWN.get(file) : null)
                .map(shown -> shown.get(marker.getId()))
                .map(Diagnostic::fixes)
                .orElse(List.of());
    }
}
