package org.epigraph.language;

import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.sequencer.ISyntacticSequencer;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.eclipse.xtext.validation.IResourceValidator;
import org.epigraph.language.resource.LoadingModule;
import org.epigraph.language.serializer.CallBrackets;
import org.epigraph.language.serializer.EpigraphSerializer;
import org.epigraph.language.serializer.ReferenceNames;
import org.epigraph.language.validation.EpigraphResourceValidator;

/** All of Xtext's services for the language. */
public class EpigraphRuntimeModule extends AbstractEpigraphRuntimeModule {
    @Override
    public void configure(Binder binder) {
        Module defaults = super::configure;
        binder.install(Modules.override(defaults).with(new LoadingModule()));
    }

    public Class<? extends IResourceValidator> bindIResourceValidator() {
        return EpigraphResourceValidator.class;
    }

    public Class<? extends IGenerator2> bindIGenerator2() {
        return EpigraphGenerator.class;
    }

    @Override
    public Class<? extends ISerializer> bindISerializer() {
        return EpigraphSerializer.class;
    }

    @Override
    public Class<? extends ISyntacticSequencer> bindISyntacticSequencer() {
        return CallBrackets.class;
    }

    public Class<? extends ICrossReferenceSerializer> bindICrossReferenceSerializer() {
        return ReferenceNames.class;
    }
}
