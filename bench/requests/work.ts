// What the servers of the requests suite do to a body, whatever their host.
import type { Operation } from "../../dist/edit.js";

type Members = Record<string, unknown>;

/** A short answer that needs the value. */
export const summaryOf = (value: unknown): string => String(Object.keys(value as object).length);

export const PICKED = ["/action", "/sender/login"];

/** What the gateway adds. It differs from body to body, as a request's id would. */
export const changesFor = ([action, login]: unknown[]): Operation[] => [
  { op: "add", path: "/route", value: `events.${action}` },
  { op: "add", path: "/actor", value: login ?? null },
];

/** The gateway's work on a decoded body. */
export function change(body: unknown): Members {
  const event = body as Members & { sender?: Members };
  event.route = `events.${event.action}`;
  event.actor = event.sender?.login ?? null;
  return event;
}

const text = { type: "string" } as const;
const count = { type: "integer", minimum: 0 } as const;
const flag = { type: "boolean" } as const;
const account = { $ref: "#/definitions/account" };

/** What a service might ask of every webhook. */
export const SCHEMA = {
  type: "object" as const,
  properties: {
    action: { ...text, minLength: 1 },
    sender: account,
    organization: {
      type: "object" as const,
      required: ["login", "id"],
      properties: { login: text, id: count },
    },
    installation: { type: "object" as const, required: ["id"], properties: { id: count, node_id: text } },
    repository: {
      type: "object" as const,
      required: ["id", "name", "full_name", "owner"],
      properties: {
        id: count,
        name: text,
        full_name: { ...text, pattern: "^[^/]+/[^/]+$" },
        private: flag,
        fork: flag,
        owner: account,
        html_url: text,
        size: count,
        stargazers_count: count,
        default_branch: text,
        topics: { type: "array" as const, items: text },
      },
    },
  },
  definitions: {
    account: {
      type: "object" as const,
      required: ["login", "id"],
      properties: {
        login: text,
        id: count,
        node_id: text,
        url: text,
        type: { enum: ["User", "Bot", "Organization"] },
        site_admin: flag,
      },
    },
  },
};
