// The measuring loop of a traffic suite. It runs in every host.
import { createDocument, type Document } from "../harness/document.ts";
import type { Functions, Named, Table } from "../harness/measure.ts";
import { syncTimer, typical, wholeMillisecondTimer, type Effort } from "../harness/timing.ts";
import type { TrafficSet } from "./sets.ts";

type Bodies = Named & { documents: Document[] };
type Lane = ReturnType<typeof lanesOf>[number];
export type Job = { sets: TrafficSet[]; titles: string[]; effort: Effort; hasCoarseClock?: boolean };

/** Like a comparison, but on each body of a set. The functions are synchronous, and a wrong one ends the run. */
export interface Work<Input = unknown> {
  title: string;
  accepts?: (set: Named) => boolean;
  input: (document: Document, set: Named) => Input;
  baselines: Partial<Functions<Input>>;
  contenders: Partial<Functions<Input>>;
  check(result: unknown, document: Document, name: string, set: Named): boolean;
}

/** Lets works whose inputs differ share a list. */
export const work = <Input>(definition: Work<Input>) => definition as Work;

function lanesOf(work: Work, set: Bodies, makeTimer: typeof syncTimer) {
  const { input, check, baselines, contenders } = work;
  const inputs = set.documents.map((document) => input(document, set));
  const lanes = [];
  for (const [name, run] of Object.entries({ ...baselines, ...contenders })) {
    if (!run) continue;
    for (const [index, document] of set.documents.entries()) {
      if (!check(run(inputs[index]), document, name, set))
        throw new Error(`${work.title}: ${name} is wrong on body ${index} of ${set.name}`);
    }
    lanes.push({ work, set, name, timer: makeTimer(run), inputs, passes: 1, times: [] as number[] });
  }
  return lanes;
}

/** Milliseconds for one pass over the lane's set. A batch is whole passes, so all see the same bodies. */
function timePass({ timer, inputs, passes }: Lane) {
  return timer(Array.from({ length: passes }, () => inputs).flat()) / passes;
}

function tableOf(work: Work, sets: Bodies[], lanes: Lane[], effort: Effort): Table {
  const rows = sets.flatMap((set) => {
    const own = lanes.filter((lane) => lane.work === work && lane.set === set);
    const { name, group, documents } = set;
    const size = documents.reduce((sum, { bytes }) => sum + bytes.length, 0);
    const times = Object.fromEntries(own.map((lane) => [lane.name, typical(lane.times, effort)]));
    return own.length > 0 ? [{ name, group, bodies: documents.length, size, times }] : [];
  });
  const { title, baselines, contenders } = work;
  return { title, baselines: Object.keys(baselines), contenders: Object.keys(contenders), skipped: [], rows };
}

/** Checks and times the works (see `compareOnTraffic`) that the job names, and gives a table for each. */
export function measureInTurns(allWorks: Work[], { sets: listing, titles, effort, hasCoarseClock }: Job) {
  const works = allWorks.filter(({ title }) => titles.includes(title));
  const sets = listing.map(({ name, group, texts }) => ({
    name,
    group,
    documents: texts.map((text) => createDocument(name, text, { group })),
  }));
  const makeTimer = hasCoarseClock ? wholeMillisecondTimer : syncTimer;
  const turns: Lane[][] = [];
  for (const work of works) {
    for (const set of sets) if (work.accepts?.(set) ?? true) turns.push(lanesOf(work, set, makeTimer));
  }
  for (let round = -effort.warmUpRounds; round < effort.rounds; round++) {
    for (const lanes of turns) {
      // Each round starts with another lane, so that no one function always finds the caches cold.
      for (let turn = 0; turn < lanes.length; turn++) {
        const lane = lanes.at((round + turn) % lanes.length)!;
        const time = timePass(lane);
        if (round >= 0) lane.times.push(time);
        else lane.passes = Math.ceil(effort.batchMs / Math.max(time, 0.02));
      }
    }
  }
  return works.map((work) => tableOf(work, sets, turns.flat(), effort));
}
