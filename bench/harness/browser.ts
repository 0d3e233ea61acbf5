import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromiumOptions } from "../../scripts/find-program.ts";
import { bundle } from "./bundle.ts";
import { peer } from "./index.ts";
import type { Table } from "./measure.ts";

export type ServedFile = [path: string, [type: string, body: string | Uint8Array]];

async function servePage(entry: string, extraFiles: ServedFile[]) {
  const [script] = bundle(entry, { write: false }).outputFiles!;
  const files = new Map<string, ServedFile[1]>([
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
    const [type, body] = files.get(request.url!) ?? ["text/plain"];
    response.writeHead(body ? 200 : 404, { "content-type": type, ...isolation }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/**
 * Runs `entry` in a page and passes `job` to the `globalThis.measure` that it defines. `files` lists what
 * else to serve. Gives `undefined` without Chromium.
 */
export async function measureInChromium(entry: string, job: object, files: ServedFile[] = []) {
  const playwright = await peer(import("playwright-core"));
  const launchOptions = chromiumOptions();
  if (!playwright || !launchOptions) return undefined;
  const browser = await playwright.chromium.launch(launchOptions);
  let server;
  try {
    server = await servePage(entry, files);
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const tables: Table[] = await page.evaluate(
      (text) => Reflect.get(globalThis, "measure")(JSON.parse(text)),
      JSON.stringify(job),
    );
    return { engine: `Chromium ${Number.parseInt(browser.version())}`, tables };
  } finally {
    await browser.close();
    server?.close();
  }
}
