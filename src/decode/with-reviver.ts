// The calls of document.ts, followed by the caller's reviver if there is one.
import { Flag } from "../../assembly/shared/scanner.js";
import { type Chunk, type Input, toChunk } from "../values/input.js";
import { revive } from "./builder/revive.js";
import { decodeChunk, decodeDocument, decodeFirst } from "./document.js";
import { suitsNativeReviver } from "./engine-policy.js";
import { decodeWide, detectEncoding } from "./input/encodings.js";
import { COMPACT, rewrite } from "./rewrite/rewrite.js";
import { flagsOf, LENIENT_FLAGS } from "./scan/flags.js";
import type { DecodeSettings, Reviver } from "./settings.js";

function textOf(chunk: Chunk): string {
  if (typeof chunk === "string") return chunk;
  const encoding = detectEncoding(chunk, false);
  return encoding.width === 1 ? new TextDecoder().decode(chunk) : decodeWide(chunk, encoding, false)[0];
}

/** The input as strict JSON, unless an option lets the value differ from it. */
function strictTextOf(chunk: Chunk, settings: DecodeSettings): string | undefined {
  const flags = flagsOf(settings);
  const refusesOnly = settings.duplicateKeys !== "first" && settings.protoKeys !== "drop";
  const hasHooks = settings.filterJsonObject ?? settings.filterJsonSingleKeyObject;
  if (hasHooks || !refusesOnly || flags & (Flag.Tags | Flag.NonFinite | Flag.Partial)) return undefined;
  return textOf(flags & LENIENT_FLAGS ? rewrite(chunk, settings, COMPACT) : chunk);
}

function reviveFrom(value: unknown, chunk: Chunk, settings: DecodeSettings, reviver: Reviver): unknown {
  const parse = (text: string): unknown => decodeChunk(text, settings, false);
  return revive(value, reviver, settings, { read: () => strictTextOf(chunk, settings), parse });
}

export function decode(
  input: Input,
  settings: DecodeSettings,
  reviver = settings.reviver,
  isBody = false,
): unknown {
  if (reviver === undefined) return decodeDocument(input, settings, isBody);
  if (settings.backend === "auto" && suitsNativeReviver(input, settings)) return JSON.parse(input, reviver);
  return reviveFrom(decodeDocument(input, settings, isBody), toChunk(input), settings, reviver);
}

/** For a chunk that is cut from longer input, and is within `maxSize`. */
export function decodeFragment(chunk: Chunk, settings: DecodeSettings): unknown {
  const value = decodeChunk(chunk, settings, true);
  return settings.reviver === undefined ? value : reviveFrom(value, chunk, settings, settings.reviver);
}

/** The first value, and the offset of its end. */
export function decodePrefix(input: Input, settings: DecodeSettings): [unknown, number] {
  const [value, end] = decodeFirst(input, settings);
  if (settings.reviver === undefined) return [value, end];
  return [reviveFrom(value, toChunk(input).slice(0, end), settings, settings.reviver), end];
}
