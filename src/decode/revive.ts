// `JSON.parse`'s reviver walk (ECMA-262, InternalizeJSONProperty), without recursion.
import { Flag, Format, Mode } from "../../assembly/shared/scanner.js";
import { type Chunk, type Input, toChunk } from "../values/input.js";
import type { Members } from "../values/kinds.js";
import { plainProperty } from "../values/own.js";
import { decode } from "./document.js";
import { decodeWide, detectEncoding } from "./input/encodings.js";
import { suitsNativeReviver } from "./engine-policy.js";
import { finishScan, Scan, withScan } from "./scan/scan.js";
import type { DecodeSettings } from "./settings.js";

type Reviver = (this: Members, key: string, value: unknown, context?: { source?: string }) => unknown;

/** By container and key: the value as decoded, and its text if it is a scalar. */
type Originals = Map<object, Map<string, readonly [value: unknown, source?: string]>>;

interface Visit {
  readonly holder: Members;
  readonly key: string;
  readonly value: unknown;
  /** An object's keys; an array has only a length. */
  readonly keys: string[] | undefined;
  readonly length: number;
  /** The value is still the one that was decoded here. */
  readonly isOriginal: boolean;
  next: number;
}

/** Engines that have `JSON.rawJSON` give a reviver each scalar's source text. */
const PASSES_SOURCE = "rawJSON" in JSON;

function textOf(chunk: Chunk): string {
  if (typeof chunk === "string") return chunk;
  const encoding = detectEncoding(chunk, false);
  return encoding.width === 1 ? new TextDecoder().decode(chunk) : decodeWide(chunk, encoding, false)[0];
}

/** Decodes into `root[""]`, noting where each value came from. */
function decodeWithSources(chunk: Chunk, settings: DecodeSettings, root: Members): Originals {
  // Errors give their places in the input as it came, and a Ctrl-Z after bytes is no part of the text.
  if (typeof chunk !== "string")
    withScan(
      new Scan(settings, { format: Format.Single, mode: Mode.Build, input: chunk, discards: true }),
      finishScan,
    );
  const text = textOf(chunk);
  const originals: Originals = new Map();
  const note = (holder: object, key: string | number, value: unknown, start: number, end: number): void => {
    const members = originals.get(holder) ?? new Map();
    originals.set(
      holder,
      members.set(String(key), Object(value) === value ? [value] : [value, text.slice(start, end)]),
    );
  };
  const format = typeof chunk === "string" ? Format.Single : Format.Prefix;
  withScan(
    new Scan(settings, { format, mode: Mode.Build, input: text, flags: Flag.Events | Flag.Marks }),
    (scan) => {
      scan.containers.observer = note;
      root[""] = finishScan(scan);
      note(root, "", root[""], scan.containers.start, scan.containers.end);
    },
  );
  return originals;
}

export function decodeRevived(input: Input, settings: DecodeSettings, reviver: Reviver): unknown {
  if (settings.backend === "auto" && suitsNativeReviver(input, settings)) return JSON.parse(input, reviver);
  const root: Members = { "": PASSES_SOURCE ? undefined : decode(input, settings) };
  const originals = PASSES_SOURCE ? decodeWithSources(toChunk(input), settings, root) : undefined;

  function enter(holder: Members, key: string, isHolderOriginal: boolean): Visit {
    const value = holder[key];
    const original = isHolderOriginal ? originals?.get(holder)?.get(key) : undefined;
    const keys = Object(value) === value && !Array.isArray(value) ? Object.keys(value as object) : undefined;
    const length = keys?.length ?? (Array.isArray(value) ? value.length : 0);
    return {
      holder,
      key,
      value,
      keys,
      length,
      isOriginal: original !== undefined && Object.is(original[0], value),
      next: 0,
    };
  }

  function revive({ holder, key, value, isOriginal }: Visit): unknown {
    if (originals === undefined) return reviver.call(holder, key, value);
    const source = isOriginal ? (originals.get(holder)?.get(key)?.at(1) as string | undefined) : undefined;
    return reviver.call(holder, key, value, source === undefined ? {} : { source });
  }

  const stack = [enter(root, "", true)];
  for (;;) {
    const visit = stack[stack.length - 1];
    if (visit.next < visit.length) {
      // Only a reviver that plants a cycle gets here.
      if (stack.length > 2 * settings.maxDepth)
        throw new RangeError("the reviver made the value too deep to walk");
      const index = visit.next++;
      stack.push(enter(visit.value as Members, visit.keys?.[index] ?? String(index), visit.isOriginal));
      continue;
    }
    stack.pop();
    const value = revive(visit);
    if (stack.length === 0) return value;
    if (value === undefined) Reflect.deleteProperty(visit.holder, visit.key);
    else Reflect.defineProperty(visit.holder, visit.key, plainProperty(value));
  }
}
