// Walks a value without recursion, reading each property once and in the order that JSON.stringify does.
import { Size } from "../../assembly/shared/layout.js";
import { Token } from "../../assembly/shared/writer-layout.js";
import { formatPointer } from "../values/pointer.js";
import { EncodeError } from "./error.js";
import { type Container, Refusal, type Rules, Special, Verbatim } from "./rules.js";
import { Character, type Tape } from "./tape.js";

/** Down to this depth, going through the open containers finds a cycle faster than a set does. */
const SHALLOW = 32;
/** An object with more keys is taken for a map, whose keys would only crowd the cache. */
const WIDEST_RECORD = 128;

/** An open container. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly holder: object;
  /** What would make a cycle if it were met again. */
  readonly identity: unknown;
  /** `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  readonly tagged: boolean;
  /** The member or element that is being written. */
  index: number;
}

function pathOf(innermost: Frame | undefined): string {
  const steps = [];
  for (let frame = innermost; frame; frame = frame.parent)
    steps.push(frame.keys?.[frame.index] ?? frame.index);
  return formatPointer(steps.reverse());
}

const CYCLE = new Refusal("CYCLE", "found a cycle: a value inside itself");

function tooDeep(maxDepth: number): Refusal {
  const cure = maxDepth < Size.Depth ? "a higher maxDepth would accept it" : undefined;
  return new Refusal("MAX_DEPTH", `found nesting deeper than the limit of ${maxDepth}`, cure);
}

export class Walk {
  private readonly rules: Rules;
  private readonly tape: Tape<unknown>;
  /** The identities of the open containers below `SHALLOW`. */
  private deep: Set<unknown> | undefined;
  private lastShallow: Frame | undefined;

  constructor(rules: Rules, tape: Tape<unknown>) {
    this.rules = rules;
    this.tape = tape;
  }

  /** Writes `value`, which the rules made of `source`. */
  run(value: unknown, source: unknown): void {
    let frame = this.write(value, source, undefined);
    while (frame !== undefined) {
      frame = frame.keys === undefined ? this.elements(frame) : this.members(frame, frame.keys);
    }
  }

  /** Goes on to a child container or to the end, and returns the frame that is then innermost. */
  private elements(frame: Frame): Frame | undefined {
    const { rules, tape } = this;
    const { length, tagged } = frame;
    const holder = frame.holder as unknown[];
    const direct = !rules.convertsScalars;
    for (let index = frame.index + 1; index < length; index++) {
      if (tagged && index > 0) tape.joint(Character.Comma);
      const source = holder[index];
      if (direct && this.writeScalar(source)) continue;
      frame.index = index;
      const child = this.write(rules.convert(source, index, holder), source, frame);
      if (child !== undefined) return child;
    }
    tape.token(tagged ? Token.Character : Token.Close, Character.CloseArray);
    return this.leave(frame);
  }

  private members(frame: Frame, keys: readonly string[]): Frame | undefined {
    const { rules, tape } = this;
    const { length } = frame;
    const holder = frame.holder as Record<string, unknown>;
    const direct = !rules.convertsScalars;
    for (let index = frame.index + 1; index < length; index++) {
      const key = keys[index];
      const source = holder[key];
      const value = direct && isScalar(source) ? source : rules.convert(source, key, holder);
      if (value === undefined) continue;
      if (length > WIDEST_RECORD) tape.uncachedKey(key);
      else tape.key(key);
      if (this.writeScalar(value)) continue;
      frame.index = index;
      const child = this.write(value, source, frame);
      if (child !== undefined) return child;
    }
    tape.token(Token.Close, Character.CloseObject);
    return this.leave(frame);
  }

  private writeScalar(value: unknown): boolean {
    if (typeof value === "string") this.tape.string(value);
    else if (typeof value === "number" && value - value === 0) this.tape.number(value);
    else if (value === null) this.tape.token(Token.Null, 0);
    else if (typeof value === "boolean") this.tape.token(value ? Token.True : Token.False, 0);
    else return false;
    return true;
  }

  /** Writes a converted value, or opens it and returns its frame. */
  private write(value: unknown, source: unknown, parent: Frame | undefined): Frame | undefined {
    if (typeof value !== "object" || value === null) {
      if (!this.writeScalar(value ?? null)) this.tape.verbatim(String(value));
      return undefined;
    }
    const identity = this.rules.tracksSources ? source : value;
    const isArray = Array.isArray(value);
    if (!isArray && value instanceof Special) return this.writeSpecial(value, identity, parent);
    const depth = this.admit(identity, parent);
    const keys = isArray ? undefined : this.rules.keysOf(value);
    const length = keys === undefined ? (value as unknown[]).length : keys.length;
    this.tape.token(Token.Open, isArray ? Character.OpenArray : Character.OpenObject);
    return { parent, depth, holder: value, identity, keys, length, tagged: false, index: -1 };
  }

  private writeSpecial(special: Special, identity: unknown, parent: Frame | undefined): Frame | undefined {
    const { tape } = this;
    if (special instanceof Refusal) this.refuse(special, parent);
    if (special instanceof Verbatim) {
      tape.verbatim(special.text);
      return undefined;
    }
    const { holder, keys, tag } = special as Container;
    const depth = this.admit(identity, parent);
    const { length } = keys ?? (holder as unknown[]);
    if (tag === undefined) {
      tape.token(Token.Open, keys ? Character.OpenObject : Character.OpenArray);
    } else {
      tape.token(Token.Start, 0);
      tape.joint(Character.OpenTag);
      tape.string(tag);
      tape.joint(Character.CloseTag);
      tape.joint(Character.OpenArray);
    }
    return { parent, depth, holder, identity, keys, length, tagged: tag !== undefined, index: -1 };
  }

  /** Checks that a container may open inside `parent`, and returns its depth. */
  private admit(identity: unknown, parent: Frame | undefined): number {
    const depth = parent === undefined ? 1 : parent.depth + 1;
    if (depth === SHALLOW + 1) this.lastShallow = parent;
    let same = depth > SHALLOW ? this.lastShallow : parent;
    while (same !== undefined && same.identity !== identity) same = same.parent;
    if (same !== undefined || (depth > SHALLOW && !this.addDeep(identity))) this.refuse(CYCLE, parent);
    if (depth > this.rules.maxDepth) this.refuse(tooDeep(this.rules.maxDepth), parent);
    return depth;
  }

  private addDeep(identity: unknown): boolean {
    const { size } = (this.deep ??= new Set());
    return this.deep.add(identity).size > size;
  }

  private leave(frame: Frame): Frame | undefined {
    if (frame.depth > SHALLOW) this.deep?.delete(frame.identity);
    return frame.parent;
  }

  private refuse({ code, reason, cure }: Refusal, frame: Frame | undefined): never {
    // A lone surrogate still on the tape comes earlier in the document, and so goes first.
    this.tape.flush();
    throw new EncodeError(code, reason, pathOf(frame), cure);
  }
}

function isScalar(value: unknown): boolean {
  if (typeof value === "number") return value - value === 0;
  return typeof value === "string" || value === null || typeof value === "boolean";
}
