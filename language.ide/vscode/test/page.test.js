// The page of the live view in Chromium, as `epigraph watch` serves it.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { chromium } = require("playwright-core");

const LAUNCHER = process.env.EPIGRAPH ?? path.join(__dirname, "../../../epigraph");
const HOSTILE = "<img src=x onerror=document.title='ran'>";
const MODEL = `model M = SIS(beta = 1, gamma = 1) on file("n.csv") {
    closure individual  initial I = 0.1
    simulate until 4 every 1  threshold beta  sensitivity beta, gamma
}`;
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "epigraph-page-"));
const file = path.join(folder, "m.epi");
let watch;
let browser;
let page;

before(async () => {
  fs.writeFileSync(path.join(folder, "n.csv"), `source,target\n${HOSTILE},b\nb,c\nc,${HOSTILE}\n`);
  fs.writeFileSync(file, MODEL);
  watch = spawn(LAUNCHER, ["watch", file], { stdio: ["ignore", "pipe", "inherit"] });
  const address = /http:\S+/.exec(String(await once(watch.stdout, "data")))[0];
  browser = await chromium.launch({
    executablePath: "/usr/bin/chromium",
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  page = await browser.newPage({ viewport: { width: 800, height: 2400 } });
  page.setDefaultTimeout(60000);
  await page.goto(address);
  await page.getByText("R0 2,").waitFor();
  await page.getByText("one percent").waitFor();
});

after(async () => {
  await browser?.close();
  watch?.kill();
  fs.rmSync(folder, { recursive: true, force: true });
});

async function tipAt(mark) {
  const box = await mark.boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  return page.locator("#tip").textContent();
}

test("a pointer reads the values, and names stay text", async () => {
  const logistic = Number((0.5 / (1 + 4 * Math.exp(-4))).toPrecision(6));
  assert.match(await tipAt(page.locator('figure.main circle[fill="#010203"]').nth(1)), new RegExp(`I ${logistic}`));
  const map = page.locator("figure", { hasText: "early outbreak" });
  assert.equal(await tipAt(map.locator('circle[stroke="#333333"]').first()), `${HOSTILE}: 1`);
  assert.equal(await page.title(), "Epigraph");
});

test("a figure is saved as CSV and as SVG", async () => {
  for (const [format, start] of Object.entries({ CSV: '"time"', SVG: "<svg" })) {
    const saving = page.waitForEvent("download");
    await page.getByRole("button", { name: format }).first().click();
    assert.ok(fs.readFileSync(await (await saving).path(), "utf8").startsWith(start));
  }
});

test("the text is light on dark in a dark theme", async () => {
  await page.emulateMedia({ colorScheme: "dark" });
  const ink = await page.evaluate(() => getComputedStyle(document.querySelector("figure.main text")).fill);
  assert.equal(ink, "rgb(224, 224, 224)");
  await page.screenshot({ path: path.join(__dirname, "../target/dark.png") });
});

test("a slider changes the file only when asked, and an error keeps the picture", async () => {
  await page.getByLabel("beta", { exact: true }).fill("2.5");
  await page.getByText("R0 5,").waitFor();
  assert.equal(fs.readFileSync(file, "utf8"), MODEL);
  await page.getByRole("button", { name: "Write" }).first().click();
  await page.locator("#reset").waitFor({ state: "hidden" });
  assert.equal(fs.readFileSync(file, "utf8"), MODEL.replace("beta = 1", "beta = 2.5"));

  fs.writeFileSync(file, MODEL.replace("individual", "individul"));
  await page.getByText("Out of date: line 2").waitFor();
  await page.locator("section.stale", { hasText: "R0 5," }).waitFor();
});

test("a long analysis waits for a click, and can be cancelled", async () => {
  fs.writeFileSync(file, MODEL.replace("individual", "stochastic(runs = 1e8)").replace(/ {2}threshold.*/, ""));
  await page.locator("#run").click();
  await page.locator("#cancel").click();
  await page.locator("#run").waitFor();
});
