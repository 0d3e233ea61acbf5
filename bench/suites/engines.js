// The decode benchmark in Bun and in Chromium.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { chromiumOptions, findProgram } from "../../scripts/find-program.js";
import { effort, peer, standardDocuments, wantsTable } from "../harness/index.js";
import { printComparison } from "../harness/report.js";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

function measureInBun() {
  const bun = findProgram(["bun"], [beside("../../test/runtimes/node_modules/.bin")]);
  if (!bun) return console.log("Bun: skipped, not installed. `npm run test:runtimes` installs it.\n");
  execFileSync(bun, [beside("../children/in-bun.js"), ...process.argv.slice(2)], {
    stdio: "inherit",
    env: { ...process.env, DO_NOT_TRACK: "1" },
  });
}

async function servePage(documents) {
  const entryPoints = [beside("../children/in-browser.js")];
  const [script] = buildSync({
    entryPoints,
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "error",
  }).outputFiles;
  const files = new Map([
    ["/", ["text/html", '<script type="module" src="/main.js"></script>']],
    ["/main.js", ["text/javascript", script.contents]],
    ...documents.map(({ bytes }, index) => [`/documents/${index}`, ["application/json", bytes]]),
  ]);
  // Only an isolated page gets a fine clock.
  const isolation = {
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  };
  const server = createServer((request, response) => {
    const [type, body] = files.get(request.url) ?? ["text/plain"];
    response.writeHead(body ? 200 : 404, { "content-type": type, ...isolation }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function measureInChromium() {
  const playwright = await peer("playwright-core");
  const launchOptions = chromiumOptions();
  if (!playwright || !launchOptions) return console.log("Chromium: skipped, not installed.\n");
  const documents = standardDocuments();
  const browser = await playwright.chromium.launch(launchOptions);
  const server = await servePage(documents);
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const listing = documents.map(({ name, group }) => ({ name, group }));
    const tables = await page.evaluate((job) => globalThis.measureDecoding(job), { listing, effort });
    const engine = `Chromium ${Number.parseInt(browser.version())}`;
    for (const table of tables) printComparison({ ...table, title: `${engine}: ${table.title}` });
  } finally {
    await browser.close();
    server.close();
  }
}

if (wantsTable("Bun")) measureInBun();
if (wantsTable("Chromium")) await measureInChromium();
