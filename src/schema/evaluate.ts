// A compiled schema is a graph of nodes, each a list of closures. No source code is generated.
import { kindOf, Kind, MAX_DEPTH, tooDeep, unwrap } from "./model.js";

export type Step = string | number;

export interface Failure {
  readonly steps: readonly Step[];
  readonly keyword: string;
  readonly message: string;
}

/** The names or indexes of a value that some keyword has dealt with. Kept only for `unevaluated…`. */
export type Seen = Set<Step> | undefined;

/** The work of one keyword: whether the value passes. */
export type Check<Value = unknown> = (value: Value, run: Run, seen: Seen) => boolean;

/** The dynamic anchors of one resource. */
export type Scope = ReadonlyMap<string, Node>;

export class Node {
  /** Each check applies only to the kinds of value in its set. */
  readonly checks: { readonly kinds: number; readonly check: Check }[] = [];
  /** Set if the node's resource has dynamic anchors. */
  scope: Scope | undefined;
  /** Whether the node has an `unevaluated…` keyword. */
  collects = false;

  // What `serialise` and the search for endless references need to know.
  kinds: number = Kind.ANY;
  /** Nodes that apply to the same value: always, as alternatives, or in some other way. */
  readonly all: Node[] = [];
  readonly alternatives: Node[][] = [];
  readonly others: Node[] = [];
  condition: { test: Node; met: Node | undefined; unmet: Node | undefined } | undefined;
  forElement: ((index: number) => Node | undefined) | undefined;
  forMember: ((name: string) => readonly Node[]) | undefined;

  add<Value>(kinds: number, check: Check<Value>): void {
    this.checks.push({ kinds, check: check as Check });
  }
}

/** The state of one validation. */
export class Run {
  readonly failures: Failure[] = [];
  /** The resources entered on the way here that have dynamic anchors, outermost first. */
  readonly scopes: Scope[] = [];
  /** Whether to go on after a failure. */
  greedy: boolean;
  #isQuiet = false;
  readonly #steps: Step[] = [];

  constructor(greedy: boolean) {
    this.greedy = greedy;
  }

  /** The name or index of the current value. */
  get lastStep(): Step | undefined {
    return this.#steps.at(-1);
  }

  /** Records a failure of the current value, or of its child at `step`. */
  fail<Found>(keyword: string, explain: (found: Found) => string, found: Found, step?: Step): false {
    if (this.#isQuiet) return false;
    const steps = step === undefined ? [...this.#steps] : [...this.#steps, step];
    this.failures.push({ steps, keyword, message: explain(found) });
    return false;
  }

  /** Applies a node to the current value. */
  apply(node: Node, data: unknown, outerSeen: Seen): boolean {
    const value = unwrap(data);
    const kind = kindOf(value);
    const { checks, scope } = node;
    const seen = node.collects ? new Set<Step>() : outerSeen;
    const enters = scope !== undefined && !this.scopes.includes(scope);
    if (enters) this.scopes.push(scope);

    let valid = true;
    for (let index = 0; index < checks.length; index++) {
      const { kinds, check } = checks[index];
      if ((kinds & kind) === 0 || check(value, this, seen)) continue;
      valid = false;
      if (!this.greedy) break;
    }
    if (enters) this.scopes.pop();
    if (seen !== outerSeen) merge(seen, outerSeen);
    return valid;
  }

  /** Applies a node to a member or element of the current value. */
  descend(node: Node, child: unknown, step: Step): boolean {
    if (this.#steps.push(step) > MAX_DEPTH) throw tooDeep();
    const valid = this.apply(node, child, undefined);
    this.#steps.pop();
    return valid;
  }

  /** Tries a node on the current value, or on its child at `step`. A failure leaves no trace. */
  matches(node: Node, value: unknown, outerSeen: Seen, step?: Step): boolean {
    const { greedy } = this;
    const wasQuiet = this.#isQuiet;
    const seen = outerSeen && new Set<Step>();
    this.greedy = false;
    this.#isQuiet = true;
    const valid = step === undefined ? this.apply(node, value, seen) : this.descend(node, value, step);
    this.greedy = greedy;
    this.#isQuiet = wasQuiet;
    if (valid) merge(seen, outerSeen);
    return valid;
  }
}

function merge(from: Seen, into: Seen): void {
  if (from && into) for (const step of from) into.add(step);
}

/** Runs recursive work. How much stack a level takes depends on the schema, so no fixed depth is always safe. */
export function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Error && /call stack size|too much recursion/i.test(error.message)
      ? tooDeep()
      : error;
  }
}

/** The ways in which a value breaks a schema: all of them, or at most the first. */
export function findFailures(node: Node, value: unknown, greedy: boolean): Failure[] {
  const run = new Run(greedy);
  withinStack(() => run.apply(node, value, undefined));
  return run.failures;
}
