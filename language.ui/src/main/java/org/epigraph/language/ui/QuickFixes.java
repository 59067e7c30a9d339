package org.epigraph.language.ui;

import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.epigraph.language.diagnostics.Diagnostic;

/** Offers a marker's fixes, in the editor and in the Problems view. */
public final class QuickFixes implements IMarkerResolutionGenerator2 {
    private record Resolution(Diagnostic.Fix fix) implements IMarkerResolution {
        @Override
        public String getLabel() {
            return fix.title();
        }

        @Override
        public void run(IMarker marker) {
            Resources.replace(List.of(fix.span()), fix.text());
        }
    }

    @Override
    public boolean hasResolutions(IMarker marker) {
        return !Markers.fixes(marker).isEmpty();
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return Markers.fixes(marker).stream().map(Resolution::new).toArray(IMarkerResolution[]::new);
    }
}
