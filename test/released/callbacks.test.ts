// Other libraries call our functions with arguments of their own, which are not options.
import { decodeJson, encodeJson, parse, stringify } from "jsonxs";
import { pin } from "./pin.js";

class HeaderMap {
  Accept = "application/json";
  "Content-Type" = "application/json";
}

/** What each caller passes after the text or the value. */
const ARGUMENTS = {
  "zod's context": [{ value: "[1]", issues: [], addIssue() {} }],
  "axios's request headers": [new HeaderMap()],
  "headers as a plain object": [{ "content-type": "application/json", date: "today" }],
  "commander's previous value": [{ retries: 3 }],
  "a stream's signal": [{ signal: new AbortController().signal }],
};

const programs = {};
for (const [name, rest] of Object.entries(ARGUMENTS)) {
  programs[`decode with ${name}`] = () => [parse, decodeJson].map((decode) => decode('{"a": [1]}', ...rest));
  programs[`encode with ${name}`] = () =>
    [stringify, encodeJson].map((encode) => encode({ a: [1] }, ...rest));
}

pin("callbacks", {
  ...programs,
  "parse with axios's response headers and status": () => parse('{"a": [1]}', new HeaderMap(), 200),
  "parse with a previous value that is no object": () =>
    [undefined, null, true, "text", [1]].map((previous) => parse("[2]", previous)),
});
