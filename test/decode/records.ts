import { parse } from "jsonxs";
import { utf8 } from "../support/text.js";
import { expectSame } from "./support.js";

export function expectNative(text) {
  for (const input of [text, utf8(text)]) expectSame(parse(input), JSON.parse(text));
}

export const repeated = (item, count = 3000) => `[${Array(count).fill(item)}]`;
export const record = (keys) => `{${keys.map((key, i) => `"${key}":${i}`)}}`;
export const numbered = (count, name) => Array.from({ length: count }, (_, i) => name(i));
