package org.epigraph.language;

import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import org.epigraph.language.resource.LoadingModule;

/** All of Xtext's services for the language. */
public class EpigraphRuntimeModule extends AbstractEpigraphRuntimeModule {
    @Override
    public void configure(Binder binder) {
        Module defaults = super::configure;
        binder.install(Modules.override(defaults).with(new LoadingModule()));
    }
}
