// The measuring loop of a traffic suite. It runs in every host.
import { createDocument } from "../harness/document.js";
import { syncTimer, typical, wholeMillisecondTimer } from "../harness/timing.js";

async function lanesOf(work, set, makeTimer) {
  const { input, check, baselines, contenders } = work;
  const inputs = set.documents.map((document) => input(document, set));
  const lanes = [];
  for (const [name, run] of Object.entries({ ...baselines, ...contenders })) {
    for (const [index, document] of set.documents.entries()) {
      if ((await check(run(inputs[index]), document, name, set)) === false)
        throw new Error(`${work.title}: ${name} is wrong on body ${index} of ${set.name}`);
    }
    lanes.push({ work, set, name, timer: makeTimer(run), inputs, passes: 1, times: [] });
  }
  return lanes;
}

/** Milliseconds for one pass over the lane's set. A batch is whole passes, so all see the same bodies. */
function timePass({ timer, inputs, passes }) {
  return timer(Array.from({ length: passes }, () => inputs).flat()) / passes;
}

function tableOf(work, sets, lanes, effort) {
  const rows = sets.flatMap((set) => {
    const own = lanes.filter((lane) => lane.work === work && lane.set === set);
    const { name, group, documents } = set;
    const size = documents.reduce((sum, { bytes }) => sum + bytes.length, 0);
    const times = Object.fromEntries(own.map((lane) => [lane.name, typical(lane.times, effort)]));
    return own.length > 0 ? [{ name, group, bodies: documents.length, size, times }] : [];
  });
  const { title, baselines, contenders } = work;
  return { title, baselines: Object.keys(baselines), contenders: Object.keys(contenders), rows };
}

/** Checks and times the works (see `compareOnTraffic`) that the job names, and gives a table for each. */
export async function measureInTurns(allWorks, { sets: listing, titles, effort, hasCoarseClock }) {
  const works = allWorks.filter(({ title }) => titles.includes(title));
  const sets = listing.map(({ name, group, texts }) => ({
    name,
    group,
    documents: texts.map((text) => createDocument(name, text, { group })),
  }));
  const makeTimer = hasCoarseClock ? wholeMillisecondTimer : syncTimer;
  const turns = [];
  for (const work of works) {
    for (const set of sets) if (work.accepts?.(set) ?? true) turns.push(await lanesOf(work, set, makeTimer));
  }
  for (let round = -effort.warmUpRounds; round < effort.rounds; round++) {
    for (const lanes of turns) {
      // Each round starts with another lane, so that no one function always finds the caches cold.
      for (let turn = 0; turn < lanes.length; turn++) {
        const lane = lanes.at((round + turn) % lanes.length);
        const time = timePass(lane);
        if (round >= 0) lane.times.push(time);
        else lane.passes = Math.ceil(effort.batchMs / Math.max(time, 0.02));
      }
    }
  }
  return works.map((work) => tableOf(work, sets, turns.flat(), effort));
}
