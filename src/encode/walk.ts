// Walks a value, reading each property once and in the order that JSON.stringify does.
import { Size } from "../../assembly/shared/layout.js";
import { Entry, Token } from "../../assembly/shared/writer-layout.js";
import { type CachedKey, linkKey, tapeNumbers, tapeWords, UNCACHED } from "../backend/index.js";
import { formatPointer } from "../values/pointer.js";
import { option } from "../values/wording.js";
import { encodeError } from "./error.js";
import { Container, Unwritable, type Rules, Special, Verbatim } from "./rules/rules.js";
import { Character, type Tape } from "./tape.js";

const enum Limit {
  /** An object with more keys may be a map, whose keys would only crowd the cache. */
  RecordWidth = 128,
  /** Such an object may look up this many keys, so it is cached bit by bit, and only if it comes again. */
  WideLookUps = 8,
  /** Most levels of recursion. At this many the walk pauses, and goes on from the bottom of the stack. */
  Recursion = 32,
}

/** An open container. */
interface Frame extends Pick<Container, "holder" | "keys" | "tag"> {
  readonly parent: Frame | undefined;
  readonly depth: number;
  /** What would make a cycle if it were met again. */
  readonly identity: unknown;
  readonly length: number;
  /** The member or element after the container or refusal that is being written. */
  next: number;
}

interface Walk {
  readonly rules: Rules;
  readonly tape: Tape<unknown>;
  readonly takesScalars: boolean;
  readonly tracksSources: boolean;
  lastKey: CachedKey;
  /** The depth at which to pause. */
  floor: number;
  /** The frame from which the recursion began. Once it pauses, the frame at which it did. */
  base: Frame | undefined;
  baseDepth: number;
  /** The identities of `base` and the frames around it. Those inside it are few enough to go through. */
  outer: Set<unknown> | undefined;
}

function refuse({ tape }: Walk, innermost: Frame | undefined, { code, reason, advice }: Unwritable): never {
  // A lone surrogate still on the tape comes earlier in the document, and so goes first.
  tape.flush();
  const steps = [];
  for (let frame = innermost; frame !== undefined; frame = frame.parent) {
    steps.push(frame.keys === undefined ? frame.next - 1 : frame.keys[frame.next - 1]);
  }
  throw encodeError(code, reason, formatPointer(steps.reverse()), advice);
}

function pause(walk: Walk, frame: Frame): false {
  const { maxDepth } = walk.rules;
  if (frame.depth > maxDepth) {
    const advice = maxDepth < Size.Depth ? ["a higher ", option("maxDepth"), " would accept it"] : undefined;
    refuse(
      walk,
      frame.parent,
      new Unwritable("MAX_DEPTH", `found nesting deeper than the limit of ${maxDepth}`, advice),
    );
  }
  walk.outer ??= new Set();
  for (let open: Frame | undefined = frame; open !== walk.base; open = open!.parent)
    walk.outer.add(open!.identity);
  walk.base = frame;
  return false;
}

const CYCLE = /* @__PURE__ */ new Unwritable("CYCLE", "found a cycle: a value inside itself");

// V8 compiles a closure's constants into its code, and does not do that for a bundle's top-level names.
function createWalker(): (value: unknown, source: unknown, rules: Rules, tape: Tape<unknown>) => void {
  const words = tapeWords;
  const numbers = tapeNumbers;

  const put = (tape: Tape<unknown>, word: number): void => {
    const at = tape.entries;
    words[at << 1] = word;
    if ((tape.entries = at + 1) >= tape.maxEntries) tape.flush();
  };

  /** Gives the tape back what `members` has kept in variables. */
  const settle = (tape: Tape<unknown>, entries: number, text: string, unitsLeft: number): void => {
    tape.entries = entries;
    tape.text = text;
    tape.unitsLeft = unitsLeft;
  };

  /** Writes a finite number, a boolean or `null` as entry `at`. Declines all else. */
  const tryFixed = (at: number, value: unknown): boolean => {
    if (typeof value === "number") {
      if (value - value !== 0) return false;
      numbers[at] = value;
    } else if (value === null) words[at << 1] = Entry.Mark | Token.Null;
    else if (value === true) words[at << 1] = Entry.Mark | Token.True;
    else if (value === false) words[at << 1] = Entry.Mark | Token.False;
    else return false;
    return true;
  };

  /** Writes the commonest values. Declines all others. */
  const tryScalar = (tape: Tape<unknown>, value: unknown): boolean => {
    const at = tape.entries;
    if (typeof value === "string") {
      const { length } = value;
      if (length > tape.unitsLeft) return false;
      tape.unitsLeft -= length;
      tape.text += value;
      words[at << 1] = Entry.Mark | (length << Entry.PayloadShift) | Token.String;
    } else if (!tryFixed(at, value)) return false;
    if ((tape.entries = at + 1) >= tape.maxEntries) tape.flush();
    return true;
  };

  // A `holder[index]` that sees several kinds of array has V8 box every number in the caller's arrays.
  // This one sees keys too, and so stays generic.
  const read = (holder: object, key: string | number): unknown => (holder as Record<string, unknown>)[key];

  // This and the functions below return false if the walk has paused.
  const elements = (walk: Walk, frame: Frame): boolean => {
    const { tape, takesScalars } = walk;
    const { holder, length, tag } = frame;
    for (let index = frame.next; index < length; index++) {
      if (tag !== undefined && index > 0) tape.joint(Character.Comma);
      const source = read(holder, index);
      if (takesScalars && tryScalar(tape, source)) continue;
      frame.next = index + 1;
      if (!write(walk, frame, walk.rules.convert(source, index, holder), source)) return false;
    }
    const token = tag === undefined ? Token.Close : Token.Character;
    put(tape, Entry.Mark | (Character.CloseArray << Entry.PayloadShift) | token);
    return true;
  };

  const members = (walk: Walk, frame: Frame, keys: readonly string[]): boolean => {
    const { tape, takesScalars } = walk;
    const { holder, length } = frame;
    const { maxEntries } = tape;
    let lookUps = length > Limit.RecordWidth ? Limit.WideLookUps : length;
    let last = walk.lastKey;
    // A run of scalars never flushes, so it keeps these in variables. A nested call has a tape of its own.
    let { entries, text, unitsLeft } = tape;
    for (let index = frame.next; index < length; index++) {
      const key = keys[index];
      const source = read(holder, key);
      if (lookUps >= 0) {
        if (last.next.key === key) last = last.next;
        else if (last.other.key === key) last = last.other;
        else last = --lookUps >= 0 ? linkKey(last, key) : UNCACHED;
      }
      const { word } = last;
      if (takesScalars && word !== 0 && entries + 2 < maxEntries) {
        // The key counts only once its value is on the tape: the member may yet be left out.
        words[entries << 1] = word;
        if (typeof source !== "string") {
          if (tryFixed(entries + 1, source)) {
            entries += 2;
            continue;
          }
        } else if (source.length <= unitsLeft) {
          words[(entries + 1) << 1] = Entry.Mark | (source.length << Entry.PayloadShift) | Token.String;
          entries += 2;
          unitsLeft -= source.length;
          text += source;
          continue;
        }
      }
      const isText = takesScalars && typeof source === "string";
      const value = isText ? source : walk.rules.convert(source, key, holder);
      if (value === undefined) continue;
      settle(tape, entries, text, unitsLeft);
      if (word !== 0) put(tape, word);
      else tape.key(key);
      walk.lastKey = last;
      frame.next = index + 1;
      if (!write(walk, frame, value, source)) return false;
      ({ entries, text, unitsLeft } = tape);
    }
    settle(tape, entries, text, unitsLeft);
    put(tape, Entry.Mark | (Character.CloseObject << Entry.PayloadShift) | Token.Close);
    return true;
  };

  const writeLeaf = (walk: Walk, parent: Frame | undefined, value: unknown): true => {
    const { tape } = walk;
    if (tryScalar(tape, value ?? null)) return true;
    if (typeof value === "string") tape.string(value);
    else if (typeof value === "bigint") tape.bigint(value);
    else if (value instanceof Unwritable) refuse(walk, parent, value);
    else tape.verbatim(value instanceof Verbatim ? value.text : String(value));
    return true;
  };

  /** Writes the `value` that the rules made of `source`. */
  const write = (walk: Walk, parent: Frame | undefined, value: unknown, source: unknown): boolean => {
    if (typeof value !== "object" || value === null) return writeLeaf(walk, parent, value);
    const isSpecial = value !== source && value instanceof Special;
    if (isSpecial && !(value instanceof Container)) return writeLeaf(walk, parent, value);

    const identity = walk.tracksSources ? source : isSpecial ? (value as Container).origin : value;
    const depth = parent === undefined ? 1 : parent.depth + 1;
    for (let open = parent!, count = depth - 1 - walk.baseDepth; count > 0; count--, open = open.parent!) {
      if (open.identity === identity) refuse(walk, parent, CYCLE);
    }
    if (walk.outer !== undefined && walk.outer.has(identity)) refuse(walk, parent, CYCLE);

    let holder: object = value;
    let keys: readonly string[] | undefined;
    let tag: string | undefined;
    if (isSpecial) ({ holder, keys, tag } = value as Container);
    else if (!Array.isArray(value)) keys = walk.rules.keysOf(value);
    const length = keys === undefined ? (holder as unknown[]).length : keys.length;
    const frame: Frame = { parent, depth, identity, holder, keys, tag, length, next: 0 };

    const bracket = keys === undefined ? Character.OpenArray : Character.OpenObject;
    if (tag === undefined) put(walk.tape, Entry.Mark | (bracket << Entry.PayloadShift) | Token.Open);
    else walk.tape.tag(tag);
    if (depth > walk.floor) return pause(walk, frame);
    return keys === undefined ? elements(walk, frame) : members(walk, frame, keys);
  };

  return (value, source, rules, tape) => {
    const { maxDepth, tracksSources } = rules;
    const walk: Walk = {
      rules,
      tape,
      takesScalars: !rules.convertsScalars,
      tracksSources,
      lastKey: UNCACHED,
      floor: Math.min(Limit.Recursion, maxDepth),
      base: undefined,
      baseDepth: 0,
      outer: undefined,
    };
    write(walk, undefined, value, source);
    for (let frame = walk.base; frame !== undefined; frame = walk.base) {
      walk.baseDepth = frame.depth;
      walk.floor = Math.min(frame.depth + Limit.Recursion, maxDepth);
      if (frame.keys === undefined ? elements(walk, frame) : members(walk, frame, frame.keys)) {
        walk.outer!.delete(frame.identity);
        walk.base = frame.parent;
      }
    }
  };
}

/** Puts on the tape the `value` that the rules made of `source`. */
export const walk = /* @__PURE__ */ createWalker();
