// Types models key by key into a real VS Code, with the packaged extension, and compares what is saved.
// CODE_SERVER names code-server's launcher; .ci/code-server installs it.
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { chromium } = require("playwright-core");

const MODELS = path.join(__dirname, "../../src/test/typed");
const LAUNCHER = process.env.EPIGRAPH ?? path.join(__dirname, "../../../epigraph");
// Long enough for a list of proposals to open before Enter is pressed.
const PAUSE_MS = 900;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "epigraph-vscode-"));
const folder = path.join(scratch, "models");
let server;
let browser;
let page;

function startServer() {
  const data = path.join(scratch, "data");
  fs.mkdirSync(path.join(data, "Machine"), { recursive: true });
  fs.writeFileSync(
    path.join(data, "Machine/settings.json"),
    JSON.stringify({ "epigraph.command": LAUNCHER, "workbench.startupEditor": "none", "files.autoSave": "off" }),
  );
  const options = { env: { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: scratch }, detached: true };
  const common = ["--user-data-dir", data, "--extensions-dir", path.join(scratch, "extensions")];
  common.push("--disable-telemetry", "--disable-update-check");
  const extension = path.join(__dirname, "../target/epigraph.vsix");
  execFileSync(process.env.CODE_SERVER, [...common, "--install-extension", extension], options);
  const serving = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy", "--disable-workspace-trust"];
  server = spawn(process.env.CODE_SERVER, [...common, ...serving, folder], options);
  return new Promise((resolve, reject) => {
    server.on("exit", (status) => reject(new Error(`code-server ended with ${status}`)));
    server.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(String(chunk));
      if (address) resolve(address[0]);
    });
  });
}

async function open(name) {
  await page.getByRole("treeitem", { name }).dblclick();
  await page.locator(`.monaco-editor[data-uri$="/${name}"] .view-lines`).click();
}

async function save(name) {
  await page.keyboard.press("Control+s");
  await page.locator(".tab.dirty").waitFor({ state: "detached" });
  return fs.readFileSync(path.join(folder, name), "utf8");
}

before(async () => {
  fs.mkdirSync(folder);
  for (const name of fs.readdirSync(MODELS)) fs.writeFileSync(path.join(folder, name), "");
  fs.writeFileSync(path.join(folder, "unfinished.epi"), "model M = SI(beta = 1) {\n    closure wellM");
  const address = await startServer();
  browser = await chromium.launch({
    executablePath: "/usr/bin/chromium",
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  page = await browser.newPage();
  page.setDefaultTimeout(120000);
  await page.goto(address);
  // A marked error shows that the language server is up, without which nothing would be proposed.
  await open("unfinished.epi");
  await page.locator(".squiggly-error").first().waitFor();
});

after(async () => {
  await browser?.close();
  if (server) process.kill(-server.pid, "SIGKILL");
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

test("Tab takes a proposal", async () => {
  await page.keyboard.press("Control+End");
  await page.keyboard.type("i");
  await page.locator(".suggest-widget .monaco-list-row", { hasText: "wellMixed" }).waitFor();
  await page.keyboard.press("Tab");
  assert.match(await save("unfinished.epi"), /closure wellMixed$/);
});

for (const name of fs.readdirSync(MODELS)) {
  test(`${name} is saved as it was typed`, async () => {
    const model = fs.readFileSync(path.join(MODELS, name), "utf8").trimEnd();
    await open(name);
    for (const line of model.split("\n")) {
      if (line === "}") {
        // The editor has closed the block: leave the empty line, and go past the brace.
        await page.keyboard.press("Control+Shift+k");
        await page.keyboard.press("Control+End");
      } else {
        await page.keyboard.type(line.trim(), { delay: 40 });
      }
      await page.waitForTimeout(PAUSE_MS);
      await page.keyboard.press("Enter");
    }
    assert.equal((await save(name)).trimEnd(), model);
  });
}

test("the live view follows the text, a slider and a click", async () => {
  fs.copyFileSync(path.join(__dirname, "../../../examples/karate.epi"), path.join(folder, "karate.epi"));
  await open("karate.epi");
  await page.getByRole("button", { name: "Show Live View" }).click();
  const view = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await view.getByText("R0 2.690279").waitFor();
  await view.getByText("critical 0.037171").waitFor();
  await view.getByLabel("beta", { exact: true }).fill("0.2");
  await view.getByText("R0 5.380558").waitFor();
  assert.equal(await page.locator(".tab.dirty").count(), 0);
  await page.screenshot({ path: path.join(__dirname, "../target/live.png") });

  await view.getByRole("button", { name: "Write" }).first().click();
  await page.locator(".tab.dirty").waitFor();
  await view.locator('[data-part="c1"]').click();
  const line = fs.readFileSync(path.join(folder, "karate.epi"), "utf8").split("model Outbreak")[0].split("\n").length;
  await page.getByText(`Ln ${line}, Col 1`).waitFor();
  assert.match(await save("karate.epi"), /beta = 0.2,/);
  await page.keyboard.type("?");
  await view.getByText("Out of date").waitFor();
});
