import type { Document } from "./document.ts";
import { asyncTimer, race, syncTimer, type Effort, type Timer } from "./timing.ts";

export type Named = Pick<Document, "name" | "group">;
/** What a row is measured on: a document, or anything else with a size. */
export type Subject = Named & ({ size: number } | { bytes: Uint8Array }) & { fresh?: () => Subject };

type Run<Input> = ((input: Input) => unknown) & { timer?: Timer<Input> };
export type Functions<Input> = Record<string, (input: Input) => unknown>;

export interface Race<Input, Doc = Document> {
  title: string;
  /** What the functions take. Not timed. */
  input: (document: Doc) => Input;
  /** Each ratio is against the fastest of these. */
  baselines: Record<string, Run<Input> | undefined>;
  contenders: Record<string, Run<Input> | undefined>;
}

export interface Comparison<Input, Doc> extends Race<Input, Doc> {
  documents: Doc[];
  /** Throws or returns false if the result is wrong. */
  check(result: unknown, document: Doc, name: string): boolean | void;
  effort?: Partial<Effort>;
}

/** `times` has the milliseconds of a call, by the function's name. */
export type Row = Named & { size: number; bodies?: number; times: Record<string, number> };
export type Table = {
  title: string;
  baselines: string[];
  contenders: string[];
  skipped: string[];
  rows: Row[];
};

/** Runs a contender once. Gives its timer, or nothing if a peer is wrong; a wrong jsonxs ends the run. */
async function admit<Input, Doc extends Subject>(
  name: string,
  run: Run<Input>,
  { input, check }: Comparison<Input, Doc>,
  document: Doc,
) {
  try {
    const result = run(input(document));
    if (check(await result, document, name) === false) throw new Error("the check returned false");
    return run.timer ?? (result instanceof Promise ? asyncTimer(run) : syncTimer(run));
  } catch (cause) {
    if (!name.startsWith("jsonxs")) return undefined;
    throw new Error(`${name} is wrong on ${document.name}`, { cause });
  }
}

async function measureDocument<Input, Doc extends Subject>(
  comparison: Comparison<Input, Doc>,
  document: Doc,
  effort: Effort,
): Promise<Row> {
  const timers = new Map<string, Timer<Input>>();
  for (const [name, run] of Object.entries({ ...comparison.baselines, ...comparison.contenders })) {
    const timer = run && (await admit(name, run, comparison, document));
    if (timer) timers.set(name, timer);
  }
  const { input } = comparison;
  const shared = input(document);
  const makeInputs = (length: number) =>
    Array.from({ length }, () => (document.fresh ? input(document.fresh() as Doc) : shared));
  const times = await race([...timers.values()], makeInputs, { ...effort, ...comparison.effort });
  return {
    name: document.name,
    group: document.group,
    size: "size" in document ? document.size : document.bytes.length,
    times: Object.fromEntries([...timers.keys()].map((name, index) => [name, times[index]])),
  };
}

/** Checks and times a comparison (see `compare`) and gives its table as plain data. Runs in any engine. */
export async function measure<Input, Doc extends Subject>(
  comparison: Comparison<Input, Doc>,
  effort: Effort,
): Promise<Table> {
  const { title, baselines, contenders, documents } = comparison;
  const all = Object.entries({ ...baselines, ...contenders });
  const rows = [];
  for (const document of documents) rows.push(await measureDocument(comparison, document, effort));
  const present = (named: Record<string, unknown>) => Object.keys(named).filter((name) => named[name]);
  const skipped = all.filter(([, run]) => !run).map(([name]) => name);
  return { title, baselines: present(baselines), contenders: present(contenders), skipped, rows };
}
