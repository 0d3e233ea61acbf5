// Sends requests to the server that an example starts. Whatever port it names, it gets a free one on the loopback.
import { once } from "node:events";
import { Server } from "node:net";
import { serve } from "@hono/node-server";
import { equal } from "./claims.js";

const servers = [];
const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  servers.push(this);
  return listen.call(this, 0, "127.0.0.1", ...args.filter((arg) => typeof arg === "function"));
};

/** Every route gets these too. `null` is JSON, so a route may take it, but none may crash on it. */
const BAD_BODIES = [
  ["null", (status) => status < 500],
  ["{", (status) => status >= 400 && status < 500],
];

/** `handler` is the example's default export, if it has one: a worker, or a Hono app. */
export async function probe(handler, { requests, paths }) {
  if (handler) serve({ fetch: (request) => handler.fetch(request, {}), overrideGlobalObjects: false });
  const [server] = servers;
  if (!server) throw new Error("no server listens: call listen, or export the handler by default");
  if (!server.listening) await once(server, "listening");

  const headers = { "content-type": "application/json" };
  const post = (path, body) =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, { method: "POST", headers, body });

  for (const { line, path, body, status, answer } of requests) {
    const response = await post(path, body);
    equal(line, response.status, Number(status));
    if (answer) equal(line, await response.text(), answer);
  }
  for (const path of paths) {
    for (const [body, isRight] of BAD_BODIES) {
      const { status } = await post(path, body);
      if (!isRight(status)) throw new Error(`POST ${path} ${body}: answered ${status}`);
    }
  }
  for (const each of servers) each.close().closeAllConnections();
}
