import { type ChildProcess, spawn } from "node:child_process";
import * as path from "node:path";
import { createInterface } from "node:readline";
import * as vscode from "vscode";

/** What the product asks of its host; anything else is for the page. */
type Message =
  | { type: "page"; html: string }
  | { type: "reveal"; path: string; line: number }
  | { type: "edit"; path: string; before: string; start: number; end: number; text: string }
  | { type: "file"; name: string; content: string }
  | { type: "part" };

function isModel(document: vscode.TextDocument): boolean {
  return document.languageId === "epigraph" && ["file", "untitled"].includes(document.uri.scheme);
}

/** The live view beside the editor. All its work is done by a process of its own, so typing never waits. */
export class Picture {
  private static shown: Picture | undefined;
  private readonly panel = vscode.window.createWebviewPanel(
    "epigraph.picture",
    "Epigraph",
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
    { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] },
  );
  private readonly product: ChildProcess;
  private editor: vscode.TextEditor | undefined;

  static show(launcher: string): void {
    if (Picture.shown) Picture.shown.panel.reveal(undefined, true);
    else Picture.shown = new Picture(launcher);
  }

  private constructor(launcher: string) {
    const shell = process.platform === "win32";
    this.product = spawn(shell ? `"${launcher}"` : launcher, ["pipe", "view"], {
      shell,
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.product.stdin?.on("error", () => {});
    for (const ending of ["error", "exit"]) this.product.on(ending, () => this.ended(launcher));
    if (this.product.stdout) {
      createInterface(this.product.stdout).on("line", (line) => line[0] === "{" && this.receive(JSON.parse(line)));
    }
    const listeners = [
      this.panel.webview.onDidReceiveMessage((message) => {
        if (message.type === "ready") this.showTheme();
        this.send(message);
      }),
      vscode.window.onDidChangeActiveColorTheme(() => this.showTheme()),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection((event) => this.follow(event.textEditor)),
      vscode.workspace.onDidChangeTextDocument((event) => isModel(event.document) && this.follow(this.editor)),
      vscode.workspace.onDidCloseTextDocument(
        (document) => isModel(document) && this.send({ type: "closed", path: document.fileName }),
      ),
    ];
    this.panel.onDidDispose(() => {
      Picture.shown = undefined;
      for (const listener of listeners) listener.dispose();
      this.product.stdin?.end();
    });
    this.follow(vscode.window.activeTextEditor);
  }

  private ended(launcher: string): void {
    if (Picture.shown !== this) return;
    this.panel.dispose();
    vscode.window.showErrorMessage(`"${launcher}" has ended or cannot start. Check the setting epigraph.command.`);
  }

  private showTheme(): void {
    const dark = [vscode.ColorThemeKind.Dark, vscode.ColorThemeKind.HighContrast];
    this.panel.webview.postMessage({ type: "theme", dark: dark.includes(vscode.window.activeColorTheme.kind) });
  }

  private send(message: object): void {
    this.product.stdin?.write(`${JSON.stringify(message)}\n`);
  }

  /** Unsaved imports go first, so that the last file is the one to show. */
  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isModel(editor.document)) return;
    this.editor = editor;
    const others = vscode.workspace.textDocuments.filter((other) => isModel(other) && other !== editor.document);
    for (const document of [...others, editor.document]) {
      const cursor = document === editor.document ? document.offsetAt(editor.selection.active) : undefined;
      this.send({ type: "text", path: document.fileName, text: document.getText(), cursor });
    }
  }

  private async open(file: string): Promise<vscode.TextDocument> {
    const known = vscode.workspace.textDocuments.find((document) => isModel(document) && document.fileName === file);
    return known ?? vscode.workspace.openTextDocument(file);
  }

  private async receive(message: Message): Promise<void> {
    if (Picture.shown !== this) return;
    if (message.type === "page") {
      this.panel.webview.html = message.html;
    } else if (message.type === "reveal") {
      const selection = new vscode.Range(message.line - 1, 0, message.line - 1, 0);
      const viewColumn = this.editor?.viewColumn ?? vscode.ViewColumn.One;
      await vscode.window.showTextDocument(await this.open(message.path), { viewColumn, selection });
    } else if (message.type === "edit") {
      const document = await this.open(message.path);
      const edit = new vscode.WorkspaceEdit();
      const range = new vscode.Range(document.positionAt(message.start), document.positionAt(message.end));
      edit.replace(document.uri, range, message.text);
      if (document.getText() === message.before) await vscode.workspace.applyEdit(edit);
      else await vscode.window.showWarningMessage("The file has changed since this picture, so nothing was written.");
    } else if (message.type === "file") {
      const folder = path.dirname(this.editor?.document.fileName ?? "");
      const target = await vscode.window.showSaveDialog({
        defaultUri: vscode.Uri.file(path.join(folder, message.name)),
      });
      if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(message.content));
    } else {
      await this.panel.webview.postMessage(message);
    }
  }
}
