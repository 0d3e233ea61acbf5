// Builds the containers that come as events, on a stack of its own, and runs the caller's callbacks.
import type { Members } from "../../values/kinds.js";
import { append, setOwn } from "../../values/own.js";
import { UnplacedError } from "../errors/decode-error.js";
import { quote, refuseDuplicate, refuseExcess, refuseProtoKey } from "../errors/messages.js";
import type { DecodeSettings } from "../settings.js";
import { applyFilters } from "./filters.js";
import { isProtoMember } from "./proto-keys.js";

export interface Container {
  /** The members so far, if it is an object. */
  readonly object: Members | undefined;
  readonly isTag: boolean;
  /** For an array or a tag: runs of elements, joined at the end. */
  readonly runs: unknown[][];
  length: number;
  /** For an object: keys that wait for their values, the next one last. */
  keys: (string | number)[];
  /** For an object under `orderKeys`: its keys so far. */
  readonly order: (string | number)[] | undefined;
}

/** Runs are merged up to this length, so that tiny chunks do not cost an array each. Merging boxes numbers. */
const SHORT_RUN = 64;
/** Past about 112 million, V8 ends the process where it should throw. */
const MAX_ELEMENTS = 100_000_000;
/** Past 8,388,607, V8 takes seconds for each further key. */
const MAX_MEMBERS = 8_000_000;
/** A tag's values are passed to `THAW` as arguments, which must fit the call stack. */
const MAX_THAW_VALUES = 50_000;

function joinRuns(runs: unknown[][]): unknown[] {
  if (runs.length <= 1) return runs.at(0) ?? [];
  const most = 4096;
  if (runs.length <= most) return runs[0].concat(...runs.slice(1));
  return joinRuns(
    Array.from({ length: Math.ceil(runs.length / most) }, (_, i) =>
      joinRuns(runs.slice(i * most, (i + 1) * most)),
    ),
  );
}

export class OpenContainers {
  /** What is inside no open container: documents, or under a selector the keys and values that it meets. */
  values: unknown[] = [];
  /** Where in the input the latest key or scalar starts and ends, if the scanner writes `Mark` events. */
  start = 0;
  end = 0;
  /** The innermost last. */
  readonly stack: Container[] = [];
  readonly #settings: DecodeSettings;
  readonly #discards: boolean;

  /** With `discards`, containers stay empty: only the path is followed. */
  constructor(settings: DecodeSettings, discards: boolean) {
    this.#settings = settings;
    this.#discards = discards;
  }

  /** Whether the next string or number must be kept. Even when values are discarded, keys are kept for the path. */
  get needsText(): boolean {
    const container = this.stack.at(-1);
    return !this.#discards || (container?.object !== undefined && container.keys.length === 0);
  }

  /** `keys` are those of its shape, whose values come first. */
  openObject(keys: readonly string[]): void {
    const order = this.#settings.orderKeys && [];
    append(this.stack, { object: {}, isTag: false, runs: [], length: 0, keys: keys.toReversed(), order });
  }

  openList(isTag: boolean): void {
    append(this.stack, { object: undefined, isTag, runs: [], length: 0, keys: [], order: undefined });
  }

  close(): void {
    this.add([this.#finish()]);
  }

  /** Closes all that is open at the end of cut-off input. An unfinished tagged value is dropped. */
  closeAll(): void {
    const firstTag = this.stack.findIndex(({ isTag }) => isTag);
    if (firstTag >= 0) this.stack.length = firstTag;
    while (this.stack.length > 0) this.close();
  }

  mark(index: number): void {
    this.start = this.end;
    this.end = index;
  }

  /** The keys and indexes that lead to the current value, or to its container if `isBetweenValues`. */
  path(isBetweenValues: boolean): (string | number)[] {
    return this.stack.flatMap((container, depth) => {
      if (container.object !== undefined) return container.keys.slice(-1);
      return container.isTag || (isBetweenValues && depth === this.stack.length - 1)
        ? []
        : [container.length];
    });
  }

  /** Forgets a bad record. */
  reset(): void {
    this.stack.length = 0;
    this.values = [];
  }

  /** Adds whole values to the innermost container. In an object, keys are among them. */
  add(run: unknown[]): void {
    const container = this.stack.at(-1);
    if (container === undefined) {
      if (this.values.length === 0) this.values = run;
      else for (const value of run) append(this.values, value);
    } else if (container.object !== undefined) this.#addMembers(container, container.object, run);
    else this.#addElements(container, run);
  }

  #addElements(container: Container, run: unknown[]): void {
    const last = container.runs.at(-1);
    container.length += run.length;
    if (this.#discards) return;
    if (container.length > MAX_ELEMENTS) {
      throw refuseExcess(`at most ${MAX_ELEMENTS} elements`, "decode it as a stream");
    }
    if (last !== undefined && last.length + run.length < SHORT_RUN)
      for (const value of run) append(last, value);
    else append(container.runs, run);
  }

  #addMembers(container: Container, object: Members, run: unknown[]): void {
    const { duplicateKeys, protoKeys } = this.#settings;
    let key = container.keys.pop();
    for (let i = 0; i < run.length; i++) {
      if (key === undefined) {
        key = run[i] as string | number;
        const isRepeated = duplicateKeys === "error" && Object.hasOwn(object, key);
        if (!isRepeated && !(protoKeys === "error" && key === "__proto__")) continue;
        append(container.keys, key);
        throw (isRepeated ? refuseDuplicate : refuseProtoKey)(key, this.start);
      }
      if (++container.length > MAX_MEMBERS && !this.#discards) {
        throw refuseExcess(`at most ${MAX_MEMBERS} members`, "decode it as a stream");
      }
      if (protoKeys !== "keep" && isProtoMember(key, run[i])) {
        if (protoKeys === "error") {
          append(container.keys, key);
          throw refuseProtoKey(key, this.end);
        }
      } else if (duplicateKeys !== "last" && Object.hasOwn(object, key)) {
        if (duplicateKeys === "error") throw refuseDuplicate(key);
      } else if (!this.#discards) {
        setOwn(object, key, run[i]);
        if (container.order) append(container.order, key);
      }
      key = container.keys.pop();
    }
    if (key !== undefined) append(container.keys, key);
  }

  #finish(): unknown {
    const container = this.stack.pop() as Container;
    if (this.#discards) return container;
    if (container.order !== undefined) return this.#settings.orderKeys!(container.object!, container.order);
    if (container.object !== undefined) return applyFilters(container.object, this.#settings);
    const elements = joinRuns(container.runs);
    return container.isTag ? this.#thaw(elements[0] as string, elements[1] as never[]) : elements;
  }

  #thaw(name: string, values: never[]): unknown {
    const type = this.#settings.tags?.get(name);
    if (type === undefined || typeof type.THAW !== "function") {
      const advice = type === undefined ? "tag(name, Class) registers one" : "its class needs a static THAW";
      throw new UnplacedError(
        "UNKNOWN_TAG",
        `expected a class to thaw, found the tag ${quote(name)}`,
        advice,
        this.end,
      );
    }
    if (values.length > MAX_THAW_VALUES) {
      throw refuseExcess(`at most ${MAX_THAW_VALUES} elements in a tag`, "", this.end);
    }
    return type.THAW("JSON", ...values);
  }
}
