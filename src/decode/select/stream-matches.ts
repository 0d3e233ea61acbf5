// Gives a selector's matches in a stream, as they end.
import { isArray, isContainer, type Members } from "../../values/kinds.js";
import { formatPointer } from "../../values/pointer.js";
import { append } from "../../values/own.js";
import { isProtoMember } from "../builder/proto-keys.js";
import type { Location } from "../errors/decode-error.js";
import { refuseProtoKey } from "../errors/messages.js";
import type { TextPosition } from "../input/place.js";
import type { InputWindows } from "../input/windows.js";
import type { DecodeSettings } from "../settings.js";
import { type Match, pathOf, Selection, Visit } from "./selection.js";
import { ANY, compileSelector, groupByStep, type Path } from "./selector.js";

/** A value, and where its text starts. */
export interface Located {
  readonly value: unknown;
  readonly start: Location;
}

/** A match as it is, as `{ path, value }`, or as a `Located`. */
export type MatchForm = "value" | "withPath" | "located";

/** The member that `protoKeys` is about, if `match` is one or lies in one. */
function findProtoMember(match: Match): Match | undefined {
  for (let step = match; step.parent !== undefined; step = step.parent) {
    if (isProtoMember(step.key, step.value)) return step;
    if (step.key === "prototype" && step.parent.key === "constructor") return step.parent;
  }
  return undefined;
}

export class StreamMatches extends Selection {
  /** Matches that may be given out. */
  ready: unknown[] = [];
  /** Needed for the form `"located"`. */
  input: InputWindows | undefined;
  /** Matches in a record that may yet prove bad. */
  #held: unknown[] = [];
  #place: TextPosition | undefined;
  /** Of the value that is being built. */
  #start: Location | undefined;
  readonly #form: MatchForm;
  readonly #holdsAll: boolean;
  readonly #protoKeys: DecodeSettings["protoKeys"];

  /** With `holdsAll`, a bad record gives no match. */
  constructor(
    paths: readonly Path[],
    form: MatchForm,
    holdsAll: boolean,
    protoKeys: DecodeSettings["protoKeys"],
  ) {
    super(compileSelector(paths, "values"));
    if (!this.selector.isExact)
      throw new RangeError("option path: the paths are too many or too long for one stream");
    this.#form = form;
    this.#holdsAll = holdsAll;
    this.#protoKeys = protoKeys;
  }

  /** No match that is still to come starts before this offset. */
  get pendingOffset(): number {
    return ((this.#held.at(0) as Located | undefined)?.start ?? this.#start)?.offset ?? Infinity;
  }

  override accept(): void {
    for (const item of this.#held) append(this.ready, item);
    this.#held.length = 0;
  }

  /** Forgets a bad record. */
  reset(): void {
    this.#held.length = 0;
    this.current = this.#start = undefined;
  }

  protected onStart({ visit, start }: Match): void {
    if (visit !== Visit.Built || this.#form !== "located") return;
    const input = this.input as InputWindows;
    this.#start = input.locationOf((this.#place = input.placeOf(start, this.#place)));
  }

  protected onEnd(match: Match): void {
    if (match.visit !== Visit.Built) return;
    // The objects around a match are not built, so the builder has not checked their keys.
    const harmful = this.#protoKeys === "keep" ? undefined : findProtoMember(match);
    if (harmful !== undefined) {
      this.#start = undefined;
      if (this.#protoKeys === "drop") return;
      this.current = harmful;
      throw refuseProtoKey(harmful.key, match.end);
    }
    const items = this.#holdsAll || match.parent === undefined ? this.#held : this.ready;
    const path = this.#form === "withPath" ? formatPointer(pathOf(match)) : "";
    append(items, this.#present(match.value, path));
    const inside = this.selector.inside.get(match.state);
    if (inside !== undefined) this.#addInside(items, match.value, path, inside, 0);
    this.#start = undefined;
  }

  #present(value: unknown, path: string): unknown {
    if (this.#form === "value") return value;
    return this.#form === "withPath" ? { path, value } : { value, start: this.#start };
  }

  /** Adds the matches of `paths` that lie inside another path's match, by walking its built value. */
  #addInside(
    items: unknown[],
    holder: unknown,
    holderPath: string,
    paths: readonly Path[],
    depth: number,
  ): void {
    if (!isContainer(holder)) return;
    const groups = groupByStep(paths, depth);
    for (const key of isArray(holder) ? Array.from(holder.keys(), String) : Object.keys(holder)) {
      const group = groups.get(key) ?? groups.get(ANY);
      if (group === undefined) continue;
      const value = (holder as Members)[key];
      const path = holderPath + formatPointer([key]);
      if (group.some(({ length }) => length === depth + 1)) append(items, this.#present(value, path));
      this.#addInside(items, value, path, group, depth + 1);
    }
  }
}
