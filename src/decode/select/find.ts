// Takes from a whole input what a selector names, checking all of it.
import { Flag, Framing, Mode, Status } from "../../../assembly/shared/scanner.js";
import { fillWindow, scannerFor } from "../../backend/index.js";
import type { Chunk, Input } from "../../values/input.js";
import type { Members } from "../../values/kinds.js";
import { append, setOwn } from "../../values/own.js";
import { follow, stepIndex } from "../../values/pointer.js";
import { readEvents } from "../builder/events.js";
import { OpenContainers } from "../builder/open-containers.js";
import { decodeDocument } from "../document.js";
import type { Location } from "../errors/decode-error.js";
import type { TextPosition } from "../input/place.js";
import { takeInput } from "../input/take.js";
import { takeScanner } from "../reentry.js";
import { flagsOf, needsValues, refusesKeys } from "../scan/flags.js";
import { suitsOneWindow } from "../scan/one-window.js";
import { Scan, scanWhole } from "../scan/scan.js";
import { type DecodeSettings, hasHooks } from "../settings.js";
import { check, withErrorPath } from "../validate.js";
import { readMatches } from "./matches.js";
import { decodeUnlessPlain } from "./plain-keys.js";
import { type Match, Selection, type Span, Visit } from "./selection.js";
import { compileSelector, loadSelector, type Selector } from "./selector.js";

function scanFor(input: Chunk, settings: DecodeSettings, selection: Selection, flags: number): Scan {
  return new Scan(settings, { format: Framing.Single, mode: Mode.Check, input, selection, flags });
}

/** Returns whether the input fits one window and is good. Its matches are then on the tape. */
function scanSelected(chunk: Chunk, selector: Selector, settings: DecodeSettings, flags: number): boolean {
  const allFlags = (flagsOf(settings) & ~(Flag.Events | Flag.Marks)) | flags;
  if (!suitsOneWindow(chunk, allFlags)) return false;
  const scanner = scannerFor(settings.backend);
  takeScanner();
  scanner.reset(allFlags, Framing.Single, Mode.Check, settings.maxDepth);
  loadSelector(selector);
  fillWindow(scanner, chunk, true);
  return scanner.scan() === Status.Done;
}

function selectByWindows(chunk: Chunk, settings: DecodeSettings, selection: Selection, flags: number): void {
  withErrorPath(chunk, settings, () => scanWhole(scanFor(chunk, settings, selection, flags)));
}

/** Under a filter, tags, a rule on keys or `allowPartial`, members that no path names can change the result. */
const needsWhole = (settings: DecodeSettings): boolean =>
  (flagsOf(settings) & (Flag.Events | Flag.Partial)) !== 0;

const hasOnlyKeyRules = (settings: DecodeSettings): boolean =>
  refusesKeys(settings) && !hasHooks(settings) && !settings.allowPartial;

/** The prototype of the objects that lead to a selected value. It is empty, so `__proto__` is a key like any other. */
const BARE: object = /* @__PURE__ */ Object.create(null);

class Pruning extends Selection {
  document: unknown;

  protected onStart(match: Match): void {
    if (match.visit >= Visit.Array) match.value = match.visit === Visit.Array ? [] : Object.create(BARE);
  }

  protected onEnd({ parent, state, key, value }: Match): void {
    const holder = parent?.value as Members | unknown[] | undefined;
    if (holder === undefined) this.document = value;
    // The selector's name equals the key, but the engine need not look up its text again.
    else if (!Array.isArray(holder)) holder[this.selector.names.get(state) ?? key] = value;
    else if (key === holder.length) append(holder, value);
    else setOwn(holder, key, value);
  }
}

/**
 * The document with only the values that `selector` names, and the containers that lead to them. Such an array keeps its
 * indexes, with holes, and a scalar in a container's place is null. If `needsWhole`, it is the whole document.
 */
export function prune(input: Input, selector: Selector, settings: DecodeSettings): unknown {
  if (needsWhole(settings)) return decodeDocument(input, settings);
  const chunk = takeInput(input, settings);
  const pruning = new Pruning(selector);
  if (scanSelected(chunk, selector, settings, 0))
    readEvents(new OpenContainers(settings, false), settings, 0, "", pruning);
  else selectByWindows(chunk, settings, pruning, 0);
  return pruning.document;
}

class Spans extends Selection {
  root: Match | undefined;

  protected onStart(match: Match): void {
    if (match.visit >= Visit.Array) match.members = [];
    if (match.parent === undefined) this.root = match;
    else if (match.parent.members) append(match.parent.members, match);
  }

  protected onEnd(): void {}
}

function findMatches(input: Input, selector: Selector, settings: DecodeSettings, flags: number): Match {
  const chunk = takeInput(input, settings);
  const root = scanSelected(chunk, selector, settings, flags) ? readMatches(selector, settings) : undefined;
  if (root !== undefined) return root;
  const spans = new Spans(selector);
  selectByWindows(chunk, settings, spans, flags);
  return spans.root as Match;
}

function valueAt(root: Match, steps: readonly string[]): unknown {
  let match = root;
  for (let depth = 0; depth < steps.length; depth++) {
    if (match.visit === Visit.Built) return follow(match.value, steps.slice(depth));
    if (match.members === undefined) return undefined;
    const key = match.visit === Visit.Array ? stepIndex(steps[depth]) : steps[depth];
    // Of a repeated key, the last counts.
    let at = match.members.length - 1;
    while (at >= 0 && match.members[at].key !== key) at--;
    if (at < 0) return undefined;
    match = match.members[at] as Match;
  }
  return match.value;
}

/** Up to this many paths each search the matches. For more, it pays to make objects of those. */
const FEW_PATHS = 32;

/** The value at each of the paths that `selector` was made from, or `undefined`. */
export function findValues(
  input: Input,
  selector: Selector,
  paths: readonly (readonly string[])[],
  settings: DecodeSettings,
): unknown[] {
  let document: unknown;
  if (hasOnlyKeyRules(settings) && paths.length <= FEW_PATHS)
    document = decodeUnlessPlain(takeInput(input, settings), settings);
  else if (needsWhole(settings) || paths.length > FEW_PATHS) document = prune(input, selector, settings);
  if (document !== undefined) return paths.map((steps) => follow(document, steps));
  const root = findMatches(input, selector, settings, 0);
  return paths.map((steps) => valueAt(root, steps));
}

/** The document's span, in a string or in UTF-8, with those inside it that a selector of spans names. */
export function findSpans(chunk: Chunk, selector: Selector, settings: DecodeSettings): Span {
  if (hasOnlyKeyRules(settings)) decodeUnlessPlain(takeInput(chunk, settings), settings);
  else if (needsValues(settings)) check(chunk, settings);
  // A value that is cut off has no span.
  const whole = settings.allowPartial ? { ...settings, allowPartial: false } : settings;
  return findMatches(chunk, selector, whole, Flag.Marks);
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
  scanWhole((locations.scan = scanFor(takeInput(input, settings), settings, locations, 0)));
  const opened = new Map<Span, Map<string, Span>>();
  const child = (span: Span | undefined, step: string): Span | undefined => {
    if (span !== undefined && !opened.has(span)) opened.set(span, keptMembers(span, settings));
    return span && opened.get(span)?.get(step);
  };
  return paths.map(
    (path) =>
      (path.reduce<Span | undefined>(child, locations.root) as Match | undefined)?.value as
        Location | undefined,
  );
}
