// A gateway that routes an event on two fields, removes one, adds one and passes the bytes on.
// The service gets all else as it was sent: digits, escapes, key order and white space.
import { DecodeError } from "jsonxs";
import { remove, set } from "jsonxs/edit";
import { BodyError, readBytes } from "jsonxs/http";
import { pick } from "jsonxs/pointer";

/** Each `service` is a binding in wrangler.toml. */
const ROUTES = [
  { type: "order", region: "eu", service: "ORDERS_EU" },
  { type: "order", region: "us", service: "ORDERS_US" },
  { type: "refund", region: "eu", service: "REFUNDS" },
  { type: "refund", region: "us", service: "REFUNDS" },
];

// Given a key twice, a service might read another value than the one that was routed on.
const CHECKS = { duplicateKeys: "error", maxDepth: 64 };

const refuse = (status, problem) => Response.json({ status, ...problem }, { status });

function forward(body, url, env) {
  const [type, region] = pick(body, ["/type", "/customer/region"], CHECKS);
  const route = ROUTES.find((route) => route.type === type && route.region === region);
  if (!route) return refuse(422, { code: "NO_ROUTE", detail: "no service takes this type and region" });

  const edited = set(remove(body, "/customer/card"), "/requestId", crypto.randomUUID());
  return env[route.service].fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: edited,
  });
}

export default {
  async fetch(request, env) {
    if (request.method !== "POST") return new Response(null, { status: 405, headers: { allow: "POST" } });
    try {
      return forward(await readBytes(request), request.url, env);
    } catch (error) {
      if (error instanceof BodyError) return error.getResponse();
      if (!(error instanceof DecodeError)) throw error;
      const { code, message, path, line, column, offset } = error;
      return refuse(400, { code, detail: message, path, line, column, offset });
    }
  },
};
