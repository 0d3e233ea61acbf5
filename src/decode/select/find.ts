// Takes from a whole input what a selector names, checking all of it.
import { Flag, Framing, Mode, Status } from "../../../assembly/shared/scanner.js";
import { fillWindow, scannerFor } from "../../backend/index.js";
import type { Chunk, Input } from "../../values/input.js";
import type { Members } from "../../values/kinds.js";
import { append, setOwn } from "../../values/own.js";
import { readEvents } from "../builder/events.js";
import { OpenContainers } from "../builder/open-containers.js";
import { decodeDocument } from "../document.js";
import type { Location } from "../errors/decode-error.js";
import type { TextPosition } from "../input/place.js";
import { takeInput } from "../input/take.js";
import { takeScanner } from "../reentry.js";
import { flagsOf, needsValues } from "../scan/flags.js";
import { suitsOneWindow } from "../scan/one-window.js";
import { finishScan, Scan, withScan } from "../scan/scan.js";
import type { DecodeSettings } from "../settings.js";
import { check, withErrorPath } from "../validate.js";
import { type Match, Selection, type Span, Visit } from "./selection.js";
import { compileSelector, type Selector } from "./selector.js";

function scanFor(input: Chunk, settings: DecodeSettings, selection: Selection, flags: number): Scan {
  return new Scan(settings, { format: Framing.Single, mode: Mode.Check, input, selection, flags });
}

/** Returns whether the input fits one window and is good. If not, `selection` is untouched, so a `Scan` can start over. */
function selectInOneWindow(
  chunk: Chunk,
  settings: DecodeSettings,
  selection: Selection,
  flags: number,
): boolean {
  if (!suitsOneWindow(chunk, flagsOf(settings))) return false;
  const scanner = scannerFor(settings.backend);
  takeScanner();
  scanner.reset(flagsOf(settings) | flags, Framing.Single, Mode.Check, settings.maxDepth);
  selection.load();
  fillWindow(scanner, chunk, true);
  if (scanner.scan() !== Status.Done) return false;
  readEvents(new OpenContainers(settings, false), settings, 0, "", selection);
  return true;
}

function select(chunk: Chunk, settings: DecodeSettings, selection: Selection, flags: number): void {
  if (selectInOneWindow(chunk, settings, selection, flags)) return;
  withErrorPath(chunk, settings, () => withScan(scanFor(chunk, settings, selection, flags), finishScan));
}

/** The prototype of the objects that lead to a selected value. It is empty, so `__proto__` is a key like any other. */
const BARE: object = /* @__PURE__ */ Object.create(null);

class Pruning extends Selection {
  document: unknown;

  protected onStart(match: Match): void {
    if (match.visit >= Visit.Array) match.value = match.visit === Visit.Array ? [] : Object.create(BARE);
  }

  protected onEnd({ parent, key, value }: Match): void {
    const holder = parent?.value as Members | unknown[] | undefined;
    if (holder === undefined) this.document = value;
    else if (!Array.isArray(holder)) holder[key] = value;
    else if (key === holder.length) append(holder, value);
    else setOwn(holder, key, value);
  }
}

/**
 * The document with only the values that `selector` names, and the containers that lead to them. Such an array keeps its
 * indexes, with holes, and a scalar in a container's place is null. Under a filter, tags, a rule on keys or `allowPartial`,
 * other members can change the result, so it is the whole document.
 */
export function prune(input: Input, selector: Selector, settings: DecodeSettings): unknown {
  if (flagsOf(settings) & (Flag.Events | Flag.Partial)) return decodeDocument(input, settings);
  const pruning = new Pruning(selector);
  select(takeInput(input, settings), settings, pruning, 0);
  return pruning.document;
}

class Spans extends Selection {
  root: Span | undefined;

  protected onStart(match: Match): void {
    if (match.visit >= Visit.Array) match.members = [];
    if (match.parent === undefined) this.root = match;
    else if (match.parent.members) append(match.parent.members, match);
  }

  protected onEnd(): void {}
}

/** The document's span, in a string or in UTF-8, with those inside it that a selector of spans names. */
export function findSpans(chunk: Chunk, selector: Selector, settings: DecodeSettings): Span {
  if (needsValues(settings)) check(chunk, settings);
  const spans = new Spans(selector);
  // A value that is cut off has no span.
  const whole = settings.allowPartial ? { ...settings, allowPartial: false } : settings;
  select(takeInput(chunk, settings), whole, spans, Flag.Marks);
  return spans.root as Span;
}

/** Of a span's members, by name, those that decoding would keep. */
export function keptMembers({ members = [] }: Span, settings: DecodeSettings): Map<string, Span> {
  const kept = new Map<string, Span>();
  for (const member of members) {
    const name = String(member.key);
    if (settings.duplicateKeys !== "first" || !kept.has(name)) kept.set(name, member);
  }
  return kept;
}

/** Notes each match's line and column as it starts, while the scan still has the text before it. */
class Locations extends Spans {
  scan: Scan | undefined;
  #place: TextPosition | undefined;

  protected override onStart(match: Match): void {
    super.onStart(match);
    const { input } = this.scan as Scan;
    match.value = input.locationOf((this.#place = input.placeOf(match.start, this.#place)));
  }
}

/** Where the value at each path starts. */
export function locate(
  input: Input,
  paths: readonly (readonly string[])[],
  settings: DecodeSettings,
): (Location | undefined)[] {
  const locations = new Locations(compileSelector(paths, "spans"));
  withScan((locations.scan = scanFor(takeInput(input, settings), settings, locations, 0)), finishScan);
  const opened = new Map<Span, Map<string, Span>>();
  const child = (span: Span | undefined, step: string): Span | undefined => {
    if (span !== undefined && !opened.has(span)) opened.set(span, keptMembers(span, settings));
    return span && opened.get(span)?.get(step);
  };
  return paths.map(
    (path) => (path.reduce(child, locations.root) as Match | undefined)?.value as Location | undefined,
  );
}
