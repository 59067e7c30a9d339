import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { Picture } from "./picture";

let client: LanguageClient | undefined;

function launcher(): string {
  return vscode.workspace.getConfiguration("epigraph").get<string>("command", "epigraph");
}

/** Runs as a task, which gives the output a terminal and a way to stop it. */
async function runActiveFile(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.languageId !== "epigraph" || document.isUntitled || !(await document.save())) {
    await vscode.window.showErrorMessage("Open and save a model file first.");
    return;
  }
  const execution = new vscode.ProcessExecution(launcher(), ["run", document.fileName]);
  await vscode.tasks.executeTask(
    new vscode.Task({ type: "process" }, vscode.TaskScope.Workspace, "run", "Epigraph", execution),
  );
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(
    vscode.commands.registerCommand("epigraph.run", runActiveFile),
    vscode.commands.registerCommand("epigraph.picture", () => Picture.show(launcher())),
  );
  // On Windows the launcher is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  client = new LanguageClient(
    "epigraph",
    "Epigraph",
    { command: shell ? `"${launcher()}"` : launcher(), args: ["lsp"], options: { shell } },
    { documentSelector: ["file", "untitled"].map((scheme) => ({ language: "epigraph", scheme })) },
  );
  try {
    await client.start();
  } catch {
    await vscode.window.showErrorMessage(
      `Cannot start "${launcher()}". Give its full path in the setting epigraph.command.`,
    );
  }
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
