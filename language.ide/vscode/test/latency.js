// A benchmark: how long the README example's curves take to follow a slider and an edit, up to the painted frame.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { chromium } = require("playwright-core");

const LAUNCHER = process.env.EPIGRAPH ?? path.join(__dirname, "../../../epigraph");
const MODEL = fs.readFileSync(path.join(__dirname, "../../../examples/karate.epi"), "utf8");

async function measure(page, job, change) {
  const seconds = [];
  for (let round = 1; round <= 21; round++) {
    await page.waitForTimeout(500);
    await page.evaluate(() => {
      window.painted = new Promise((resolve) => {
        const section = document.querySelector("figure.main").parentElement;
        new MutationObserver(() => requestAnimationFrame(() => resolve(Date.now()))).observe(section, {
          childList: true,
        });
      });
    });
    const start = await change(0.1 + round / 200);
    seconds.push(((await page.evaluate(() => window.painted)) - start) / 1000);
  }
  const first = seconds[0];
  seconds.sort((a, b) => a - b);
  console.log(`| ${job} | ${first} s | ${seconds[10]} s | ${seconds[20]} s |`);
}

async function main() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "epigraph-latency-"));
  const file = path.join(folder, "karate.epi");
  fs.writeFileSync(file, MODEL);
  const watch = spawn(LAUNCHER, ["watch", file], { stdio: ["ignore", "pipe", "inherit"] });
  const address = /http:\S+/.exec(String(await once(watch.stdout, "data")))[0];
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
  try {
    const page = await browser.newPage();
    await page.goto(address);
    await page.getByText("ever being infected").waitFor();
    await page.waitForTimeout(3000);
    console.log("| The curves follow | First | Median | Longest |\n|---|---|---|---|");
    await measure(page, "a slider", (beta) =>
      page.evaluate((value) => {
        Object.assign(document.querySelector("[aria-label=beta]"), { value }).oninput();
        return Date.now();
      }, beta),
    );
    await measure(page, "an edit", (beta) => {
      fs.writeFileSync(file, MODEL.replace("beta = 0.1", `beta = ${beta}`));
      return Date.now();
    });
  } finally {
    await browser.close();
    watch.kill();
    fs.rmSync(folder, { recursive: true });
  }
}

main();
