import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type DecodeError, errorAt, refuseSize } from "../decode/index.js";
import { formatPointer } from "../values/pointer.js";
import { printable } from "../values/printable.js";
import { hostEncodings } from "./host.js";

const TITLES = {
  400: "Bad Request",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
} as const;

type Status = keyof typeof TITLES;

type BodyErrorCode =
  DecodeError["code"] | "ABORTED" | "INVALID_GZIP" | "CONTENT_TYPE" | "CONTENT_ENCODING" | "SCHEMA";

interface Details {
  readonly cause?: unknown;
  /** Members of the answer that say where the fault is. */
  readonly place?: object;
}

/** A body that is refused. Express, Fastify and Hono answer with its status. */
export class BodyError extends Error {
  override readonly name: string = "BodyError";
  /** 400 for bad JSON, 413 for its size, 415 for its type or encoding, 422 if the schema refuses it. */
  readonly status: Status;
  /** The same as `status`. */
  readonly statusCode: Status;
  readonly code: BodyErrorCode;
  readonly #place: object | undefined;

  constructor(status: Status, code: BodyErrorCode, message: string, details: Details = {}) {
    super(message, details);
    this.status = this.statusCode = status;
    this.code = code;
    this.#place = details.place;
  }

  /** A new RFC 9457 answer, with the place of the fault. */
  getResponse(): Response {
    const { status, code, message: detail } = this;
    const problem = { type: "about:blank", title: TITLES[status], status, detail, code, ...this.#place };
    const headers = new Headers({
      "content-type": "application/problem+json",
      "x-content-type-options": "nosniff",
    });
    // RFC 9110, 12.5.3: this tells a refused encoding from a refused type.
    if (code === "CONTENT_ENCODING") headers.set("accept-encoding", hostEncodings().join(", "));
    // The answer quotes the sender, and must stay text even if it is put into a page.
    const text = JSON.stringify(problem).replace(/[<>&]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);
    return new Response(text, { status, headers });
  }
}

export function notJson(cause: DecodeError, isEmpty: boolean): BodyError {
  const { code, path, line, column, offset } = cause;
  const message =
    cause.message + (isEmpty ? " (the body is empty, which the option allowEmpty permits)" : "");
  return new BodyError(400, code, message, { cause, place: { path, line, column, offset } });
}

export function tooLarge(maxSize: number): BodyError {
  const cause = errorAt("", 0, refuseSize({ maxSize }));
  return new BodyError(413, cause.code, `the body is too large: ${cause.reason}`, { cause });
}

/** Characters of paths and messages after which no more are listed. Each path may repeat one long key. */
const LISTED_TEXT = 16_384;

function pointerOf({ path = [] }: StandardSchemaV1.Issue): string {
  return formatPointer(Array.from(path, (step) => String(typeof step === "object" ? step.key : step)));
}

export function refusedBySchema(issues: readonly StandardSchemaV1.Issue[]): BodyError {
  const errors: { path: string; message: string }[] = [];
  for (let size = 0; errors.length < issues.length && size < LISTED_TEXT;) {
    const issue = issues[errors.length];
    const path = pointerOf(issue);
    errors.push({ path, message: issue.message });
    size += path.length + issue.message.length + 1;
  }
  const [first] = errors;
  const where = first?.path ? ` at ${printable(first.path, 80)}` : "";
  const why = first ? `: ${printable(first.message, 200)}` : "";
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
  const message = `the body does not fit the schema${where}${why}${more}`;
  return new BodyError(422, "SCHEMA", message, { cause: issues, place: { errors } });
}
