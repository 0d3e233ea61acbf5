// The second pass, which runs only after a failed verdict and says what is wrong and where.
import {
  formatSchemaPath,
  messageOf,
  type Failure,
  type Details,
  type Phrase,
  type Words,
} from "./failure.js";
import { bitOf, KindBit, MAX_DEPTH, tooDeep } from "../check/model.js";
import {
  accepts,
  explainOverflow,
  type SchemaNode,
  type Origin,
  type Rule,
  type SchemaRun,
  type DynamicScope,
  type Test,
  type Visit,
} from "../check/node.js";

/** Down to this depth a container is first checked quickly, and skipped if valid. At every depth, that is quadratic. */
const LEVELS_WITH_VERDICT = 6;
/** How many failures of a branch are enough to judge it by, unless all are wanted. */
const MOST_PER_BRANCH = 1000;

/** A place in the data. There is one object for each, so that it can remember what was found there. */
class DataSite {
  readonly value: unknown;
  readonly kind: number;
  readonly depth: number;
  readonly #parent: DataSite | undefined;
  readonly #ownSteps: readonly string[];
  #steps: readonly string[] | undefined;
  #children: Map<string, DataSite> | undefined;
  /** The failures of each branch tried here. Nested alternatives often try the same one again. */
  branches: Map<SchemaNode, { scope: DynamicScope; failures: Failure[] }> | undefined;

  constructor(value: unknown, ownSteps: readonly string[], parent?: DataSite) {
    this.value = value;
    this.kind = bitOf(value);
    this.depth = parent ? parent.depth + 1 : 0;
    this.#parent = parent;
    this.#ownSteps = ownSteps;
  }

  get steps(): readonly string[] {
    return (this.#steps ??= this.#parent ? [...this.#parent.steps, ...this.#ownSteps] : this.#ownSteps);
  }

  child(step: string, value: unknown): DataSite {
    let site = this.#children?.get(step);
    if (site === undefined)
      (this.#children ??= new Map()).set(step, (site = new DataSite(value, [step], this)));
    return site;
  }
}

/** Most failures belong to branches that were not meant, so their texts are made only on request. */
class Finding implements Failure {
  readonly steps: readonly string[];
  readonly keyword: string;
  readonly closest: readonly Failure[] | undefined;
  readonly expected: unknown;
  readonly #origin: Origin;
  readonly #words: Words;

  constructor(steps: readonly string[], origin: Origin, keyword: string, words: Words, details: Details) {
    // Nothing may come from `Object.prototype`.
    const { step, closest, expected } = {
      step: undefined,
      closest: undefined,
      expected: undefined,
      ...details,
    };
    this.steps = step === undefined ? steps : [...steps, step];
    this.keyword = keyword;
    this.closest = closest;
    this.expected = expected;
    this.#origin = origin;
    this.#words = words;
  }

  get wording(): Phrase {
    return typeof this.#words === "function" ? this.#words() : this.#words;
  }

  get message(): string {
    return messageOf(this.wording);
  }

  get schemaPath(): string {
    const { schema, steps, document } = this.#origin;
    return formatSchemaPath(document.name, schema === false ? steps : [...steps, this.keyword]);
  }
}

/** A seen value, and the list that its failures go to. */
class SiteVisit implements Visit {
  readonly value: unknown;
  readonly kind: number;
  readonly depth: number;
  readonly run: SchemaRun;
  readonly #site: DataSite;
  readonly #failures: Failure[];
  readonly #most: number;

  constructor(site: DataSite, run: SchemaRun, failures: Failure[], most: number) {
    this.value = site.value;
    this.kind = site.kind;
    this.depth = site.depth;
    this.run = run;
    this.#site = site;
    this.#failures = failures;
    this.#most = most;
  }

  get isDone(): boolean {
    return this.#failures.length >= this.#most;
  }

  get step(): string | undefined {
    return this.#site.steps.at(-1);
  }

  passes(test: Test): boolean {
    return test(this.value as never, this.kind, this.depth, this.run);
  }

  matches(node: SchemaNode): boolean {
    return accepts(node, this.value, this.kind, this.depth, this.run);
  }

  fail({ origin }: SchemaNode, keyword: string, words: Words, details: Details = {}): void {
    if (!this.isDone) this.#failures.push(new Finding(this.#site.steps, origin, keyword, words, details));
  }

  apply(node: SchemaNode): void {
    const { rules } = node;
    for (let index = 0; index < rules.length && !this.isDone; index++) rules[index].explain(this);
  }

  descend(node: SchemaNode, step: string | number, child: unknown): void {
    if (this.isDone) return;
    const kind = bitOf(child);
    const asksFirst = this.depth < LEVELS_WITH_VERDICT || (kind & KindBit.CONTAINER) === 0;
    if (asksFirst && accepts(node, child, kind, this.depth + 1, this.run)) return;
    if (this.depth > MAX_DEPTH) throw tooDeep();
    new SiteVisit(this.#site.child(String(step), child), this.run, this.#failures, this.#most).apply(node);
  }

  failuresOf(branch: SchemaNode): readonly Failure[] {
    const { scope } = this.run;
    const known = this.#site.branches?.get(branch);
    if (known?.scope === scope) return known.failures;
    const failures: Failure[] = [];
    new SiteVisit(this.#site, this.run, failures, Math.max(this.#most, MOST_PER_BRANCH)).apply(branch);
    (this.#site.branches ??= new Map()).set(branch, { scope, failures });
    return failures;
  }
}

/** The rule of a keyword that gives one failure at most. */
export function assertion(
  node: SchemaNode,
  keyword: string,
  test: Test,
  words: (value: never, run: SchemaRun) => Phrase,
  details?: Details,
): Rule {
  return {
    test,
    explain(visit) {
      if (!visit.passes(test))
        visit.fail(node, keyword, () => words(visit.value as never, visit.run), details);
    },
  };
}

/** The ways in which a seen value, found at `steps`, breaks a schema: all of them, or at most the first. */
export function findFailures(
  node: SchemaNode,
  value: unknown,
  run: SchemaRun,
  greedy: boolean,
  steps: readonly string[] = [],
): Failure[] {
  const failures: Failure[] = [];
  try {
    new SiteVisit(new DataSite(value, steps), run, failures, greedy ? Infinity : 1).apply(node);
  } catch (error) {
    throw explainOverflow(error);
  }
  return failures;
}
