import { once } from "node:events";
import { createServer } from "node:http";
import { chromiumOptions } from "../../scripts/find-program.ts";
import { bundle } from "./bundle.js";
import { peer } from "./index.js";

async function servePage(entry, extraFiles) {
  const [script] = bundle(entry, { write: false }).outputFiles;
  const files = new Map([
    ["/", ["text/html", '<script type="module" src="/main.js"></script>']],
    ["/main.js", ["text/javascript", script.contents]],
    ...extraFiles,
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

/**
 * Runs `entry` in a page and passes `job` to the `globalThis.measure` that it defines. `files` lists what
 * else to serve, as `[path, [type, body]]`. Gives `{ engine, tables }`, or `undefined` without Chromium.
 */
export async function measureInChromium(entry, job, files = []) {
  const playwright = await peer("playwright-core");
  const launchOptions = chromiumOptions();
  if (!playwright || !launchOptions) return undefined;
  const browser = await playwright.chromium.launch(launchOptions);
  let server;
  try {
    server = await servePage(entry, files);
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const tables = await page.evaluate((text) => globalThis.measure(JSON.parse(text)), JSON.stringify(job));
    return { engine: `Chromium ${Number.parseInt(browser.version())}`, tables };
  } finally {
    await browser.close();
    server?.close();
  }
}
