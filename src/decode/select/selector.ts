// Compiles paths into the automaton that the scanner follows: see assembly/shared/selector.ts.
import { Region } from "../../../assembly/shared/layout.js";
import { Reg } from "../../../assembly/shared/scanner.js";
import { Cell, State } from "../../../assembly/shared/selector.js";
import { registers, words } from "../../backend/index.js";
import { splitPointer, stepIndex } from "../../values/pointer.js";

/** A step to every member and element. */
export const ANY: unique symbol = /* @__PURE__ */ Symbol("any");
/** A string such as "3" names both that member and that element. */
export type Step = string | typeof ANY;
export type Path = readonly Step[];

/** What is wanted where a path ends: its value, or only where its text lies. */
export type Taking = "values" | "spans";

export interface Selector {
  readonly code: Int32Array;
  /** False if the paths did not fit, so that it takes the whole document. */
  readonly isExact: boolean;
  /** By the address of a state that is built: what remains of the paths that go on inside its value. */
  readonly inside: ReadonlyMap<number, readonly Path[]>;
  /** By the address of a state that a name leads to: that name. */
  readonly names: ReadonlyMap<number, string>;
}

const CAPACITY = (Region.End - Region.Selector) >> 2;
const indexOf = (address: number, offset: number): number => (address - Region.Selector + offset) >> 2;

/** The steps of a well-formed JSON Pointer in which `*` is any member or element. */
export const splitPattern = (pointer: string): Path =>
  splitPointer(pointer).map((step) => (step === "*" ? ANY : step));

/** The paths that go on from `depth`, by their step there. A path with `ANY` there is added to every group. */
export function groupByStep(paths: readonly Path[], depth: number): Map<Step, Path[]> {
  const groups = new Map<Step, Path[]>();
  for (const path of paths) {
    if (depth === path.length) continue;
    const group = groups.get(path[depth]);
    if (group === undefined) groups.set(path[depth], [path]);
    else group.push(path);
  }
  const any = groups.get(ANY);
  if (any !== undefined)
    for (const [step, group] of groups) if (step !== ANY) groups.set(step, group.concat(any));
  return groups;
}

class Automaton {
  readonly code: number[] = [];

  allocate(size: number): number {
    const address = Region.Selector + this.code.length * 4;
    for (let i = 0; i < size; i += 4) this.code.push(0);
    return address;
  }

  get(address: number, offset: number): number {
    return this.code[indexOf(address, offset)];
  }

  set(address: number, offset: number, value: number): void {
    this.code[indexOf(address, offset)] = value;
  }

  addName(state: number, name: string, target: number): void {
    let cell = state;
    for (let i = 0; i < name.length; i++) {
      let child = this.get(cell, Cell.Child);
      while (child !== 0 && this.get(child, Cell.Unit) !== name.charCodeAt(i))
        child = this.get(child, Cell.Sibling);
      if (child === 0) {
        child = this.allocate(Cell.Size);
        this.set(child, Cell.Unit, name.charCodeAt(i));
        this.set(child, Cell.Sibling, this.get(cell, Cell.Child));
        this.set(cell, Cell.Child, child);
      }
      cell = child;
    }
    this.set(cell, Cell.Target, target);
  }

  setIndexes(state: number, pairs: [index: number, target: number][]): void {
    this.set(state, State.Indexes, this.allocate(0));
    for (const pair of pairs.sort(([a], [b]) => a - b)) this.code.push(...pair);
    this.set(state, State.IndexesEnd, this.allocate(0));
  }
}

/** For paths that do not fit: builds the whole document, or gives the span of every value. */
function selectAll(taking: Taking): Selector {
  const automaton = new Automaton();
  const root = automaton.allocate(State.Size);
  if (taking === "values") automaton.set(root, State.IsBuilt, 1);
  else automaton.set(root, State.Any, root);
  return { code: Int32Array.from(automaton.code), isExact: false, inside: new Map(), names: new Map() };
}

export function compileSelector(paths: readonly Path[], taking: Taking): Selector {
  const automaton = new Automaton();
  const inside = new Map<number, Path[]>();
  const names = new Map<number, string>();
  const pending = [{ state: automaton.allocate(State.Size), paths, depth: 0 }];
  for (const { state, paths: here, depth } of pending) {
    if (taking === "values" && here.some((path) => path.length === depth)) {
      automaton.set(state, State.IsBuilt, 1);
      const longer = here.filter((path) => path.length > depth);
      if (longer.length > 0)
        inside.set(
          state,
          longer.map((path) => path.slice(depth)),
        );
      continue;
    }
    const indexes: [number, number][] = [];
    for (const [step, group] of groupByStep(here, depth)) {
      const target = automaton.allocate(State.Size);
      pending.push({ state: target, paths: group, depth: depth + 1 });
      if (step === ANY) automaton.set(state, State.Any, target);
      else {
        automaton.addName(state, step, target);
        names.set(target, step);
      }
      const index = step === ANY ? -1 : stepIndex(step);
      if (index >= 0 && index < 2 ** 31) indexes.push([index, target]);
      if (automaton.code.length + 2 * indexes.length > CAPACITY) return selectAll(taking);
    }
    automaton.setIndexes(state, indexes);
  }
  return { code: Int32Array.from(automaton.code), isExact: true, inside, names };
}

let loaded: Int32Array | undefined;

/** Has the scanner follow the selector, which is copied in unless it is there. */
export function loadSelector({ code }: Selector): void {
  if (loaded !== code) words.set((loaded = code), Region.Selector >> 2);
  registers[Reg.Selector] = Region.Selector;
}

export function isBuilt({ code }: Selector, state: number): boolean {
  return code[indexOf(state, State.IsBuilt)] !== 0;
}
