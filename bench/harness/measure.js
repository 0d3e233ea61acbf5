import { asyncTimer, race, syncTimer } from "./timing.js";

/** Runs a contender once. Gives its timer, or nothing if a peer is wrong; a wrong jsonxs ends the run. */
async function admit(name, run, { input, check }, document) {
  try {
    const result = run(input(document));
    if ((await check(await result, document, name)) === false) throw new Error("the check returned false");
    return run.timer ?? (result instanceof Promise ? asyncTimer(run) : syncTimer(run));
  } catch (cause) {
    if (!name.startsWith("jsonxs")) return undefined;
    throw new Error(`${name} is wrong on ${document.name}`, { cause });
  }
}

async function measureDocument(entrants, comparison, document, effort) {
  const timers = new Map();
  for (const [name, run] of entrants) {
    const timer = await admit(name, run, comparison, document);
    if (timer) timers.set(name, timer);
  }
  const { input } = comparison;
  const shared = input(document);
  const makeInputs = (length) =>
    Array.from({ length }, () => (document.fresh ? input(document.fresh()) : shared));
  const times = await race([...timers.values()], makeInputs, { ...effort, ...comparison.effort });
  return {
    name: document.name,
    group: document.group,
    size: document.size ?? document.bytes.length,
    times: Object.fromEntries([...timers.keys()].map((name, index) => [name, times[index]])),
  };
}

/** Checks and times a comparison (see `compare`) and gives its table as plain data. Runs in any engine. */
export async function measure(comparison, effort) {
  const { title, baselines, contenders, documents } = comparison;
  const all = Object.entries({ ...baselines, ...contenders });
  const entrants = all.filter(([, run]) => run);
  const rows = [];
  for (const document of documents) rows.push(await measureDocument(entrants, comparison, document, effort));
  const present = (named) => Object.keys(named).filter((name) => named[name]);
  const skipped = all.filter(([, run]) => !run).map(([name]) => name);
  return { title, baselines: present(baselines), contenders: present(contenders), skipped, rows };
}
