<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.epigraph.model" name="Epigraph model" base-type="org.eclipse.core.runtime.text"
                  file-extensions="epi" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.epigraph.model" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>

  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.epigraph.model" class="org.epigraph.language.ui.Colouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler contentType="org.epigraph.model" class="org.epigraph.language.ui.OpenModel"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.epigraph.model" class="org.epigraph.language.ui.Assist"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.autoEditStrategies">
    <autoEditStrategy contentType="org.epigraph.model" class="org.epigraph.language.ui.Brackets"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <provider contentType="org.epigraph.model" class="org.epigraph.language.ui.Brackets$Partners"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider id="org.epigraph.hover" contentType="org.epigraph.model" class="org.epigraph.language.ui.NameHover"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.epigraph.definition" name="Epigraph definition"
                       targetId="org.eclipse.ui.genericeditor.GenericEditor" class="org.epigraph.language.ui.DefinitionLinks"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.internal.genericeditor.ExtensionBasedTextEditor"
             class="org.epigraph.language.ui.OutlinePage$Factory">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="problem" name="Epigraph Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.epigraph.language.ui.problem" class="org.epigraph.language.ui.QuickFixes"/>
  </extension>
  <extension point="org.eclipse.core.resources.builders" id="builder" name="Epigraph Builder">
    <builder>
      <run class="org.epigraph.language.ui.Builder"/>
    </builder>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.epigraph" name="Epigraph"/>
    <view id="org.epigraph.live" name="Live View" category="org.epigraph" class="org.epigraph.language.ui.LiveViewPart"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="*">
      <view id="org.epigraph.live" relative="org.eclipse.ui.editorss" relationship="right" ratio="0.5" visible="false"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.newWizards">
    <category id="org.epigraph" name="Epigraph"/>
    <wizard id="org.epigraph.newModel" name="Epigraph Model" category="org.epigraph" class="org.epigraph.language.ui.NewModelWizard"/>
  </extension>
  <extension point="org.eclipse.ui.console.consolePageParticipants">
    <consolePageParticipant id="org.epigraph.stop" class="org.epigraph.language.ui.RunJob$StopButton">
      <enablement>
        <test property="org.eclipse.ui.console.consoleTypeTest" value="org.epigraph.run"/>
      </enablement>
    </consolePageParticipant>
  </extension>

  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.epigraph.oneModel">
      <and>
        <count value="1"/>
        <iterate>
          <adapt type="org.eclipse.core.resources.IFile">
            <test property="org.eclipse.core.resources.extension" value="epi"/>
          </adapt>
        </iterate>
      </and>
    </definition>
    <definition id="org.epigraph.editingModel">
      <with variable="activeEditorInput">
        <adapt type="org.eclipse.core.resources.IFile">
          <test property="org.eclipse.core.resources.extension" value="epi"/>
        </adapt>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.epigraph.editing" name="Editing an Epigraph Model" parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.epigraph" name="Epigraph"/>
    <command id="org.epigraph.run" categoryId="org.epigraph" name="Run Model" defaultHandler="org.epigraph.language.ui.Commands$RunModel"/>
    <command id="org.epigraph.format" categoryId="org.epigraph" name="Format Model" defaultHandler="org.epigraph.language.ui.Commands$Format"/>
    <command id="org.epigraph.rename" categoryId="org.epigraph" name="Rename..." defaultHandler="org.epigraph.language.ui.Commands$Rename"/>
    <command id="org.epigraph.comment" categoryId="org.epigraph" name="Toggle Comment"
             defaultHandler="org.epigraph.language.ui.Commands$ToggleComment"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.eclipse.ui.genericeditor.findReferences" class="org.epigraph.language.ui.Commands$FindReferences">
      <activeWhen><reference definitionId="org.epigraph.editingModel"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.epigraph.run" sequence="M1+R" contextId="org.epigraph.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.epigraph.comment" sequence="M1+/" contextId="org.epigraph.editing"
         schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.epigraph.format" sequence="M1+M2+F" contextId="org.epigraph.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.epigraph.rename" sequence="M2+M3+R" contextId="org.epigraph.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?before=additions">
      <command commandId="org.epigraph.run">
        <visibleWhen>
          <or>
            <with variable="activeMenuSelection"><reference definitionId="org.epigraph.oneModel"/></with>
            <with variable="activeMenuEditorInput"><reference definitionId="org.epigraph.oneModel"/></with>
          </or>
        </visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.epigraph.menu" label="Epigraph">
        <visibleWhen><reference definitionId="org.epigraph.editingModel"/></visibleWhen>
        <command commandId="org.epigraph.run"/>
        <command commandId="org.eclipse.ui.views.showView" label="Show Live View">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.epigraph.live"/>
        </command>
        <command commandId="org.epigraph.format"/>
        <command commandId="org.epigraph.comment"/>
        <command commandId="org.epigraph.rename"/>
        <command commandId="org.eclipse.ui.genericeditor.findReferences"/>
      </menu>
    </menuContribution>
  </extension>
</plugin>
