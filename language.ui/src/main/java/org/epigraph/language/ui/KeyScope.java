package org.epigraph.language.ui;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextActivation;
import org.eclipse.ui.contexts.IContextService;

/** Turns on the plug-in's keys while a model's text has the focus, so that they do not clash in other editors. */
final class KeyScope {
    private static final String CONTEXT = "org.epigraph.editing";

    private KeyScope() {}

    static void follow(Control text) {
        IContextService contexts = PlatformUI.getWorkbench().getService(IContextService.class);
        Deque<IContextActivation> active = new ArrayDeque<>();
        Listener release = event -> {
            while (!active.isEmpty()) {
                contexts.deactivateContext(active.pop());
            }
        };
        text.addListener(SWT.FocusIn, event -> active.push(contexts.activateContext(CONTEXT)));
        text.addListener(SWT.FocusOut, release);
        text.addListener(SWT.Dispose, release);
    }
}
