import { fileURLToPath } from "node:url";
import { effort, isWanted, options, wantsTable } from "../harness/index.js";
import { formatRatio, formatSize, formatSpeed, printTable, ratioOf, summarize } from "../harness/report.js";
import { HOSTS } from "./hosts.js";
import { HELD_OUT, trafficSets } from "./sets.js";

/** Prints one work. `runs` has its table under each backend, and each ratio stays within its own run. */
function printWork(engine, runs) {
  const [{ table: first }] = runs;
  const columns = runs.flatMap(({ backend, table }) =>
    table.contenders.map((name) => ({
      head: table.contenders.length > 1 ? `${name}, ${backend}` : backend,
      table,
      name,
    })),
  );
  const setLine = ({ name, group, bodies, size, times }, index) => [
    group === HELD_OUT ? `${name} (${HELD_OUT})` : name,
    bodies,
    formatSize(Math.round(size / bodies)),
    formatSpeed(size, Math.min(...first.baselines.map((baseline) => times[baseline]))),
    ...columns.map((column) => formatRatio(ratioOf(column.table, column.table.rows[index], column.name))),
  ];
  const isCounted = ({ group }) => group !== HELD_OUT;
  const means = columns.map(({ table, name }) => summarize(table, table.rows.filter(isCounted), name).mean);
  const lines = first.rows.map(setLine);
  lines.splice(first.rows.filter(isCounted).length, 0, ["**geometric mean**", "", "", "", ...means]);
  printTable(
    `${engine}: ${first.title}`,
    ["Set", "Bodies", "Mean size", "Baseline, MB/s", ...columns.map(({ head }) => head)],
    lines,
    `Ratios are against the fastest of: ${first.baselines.join(", ")}.`,
  );
}

const wantedTraffic = () =>
  trafficSets({ folders: options.folders, heldOut: options["held-out"], wanted: isWanted });

/**
 * Times works on the traffic sets, in each host and under each backend, and prints a table for each work.
 * `worksUrl` names a module that imports nothing from Node and exports `works`. Each work has:
 *
 *   title, baselines, contenders   as for `compare`; the functions are synchronous
 *   input     (document, set) => what the functions take for one body; not timed
 *   check     (result, document, name, set) => throws or returns false if wrong, which ends the run
 *   accepts   optional: (set) => whether the work applies; a set has `name`, `group` and `documents`
 *
 * `defaultHosts` are keys of `HOSTS`; `--host` overrides them. `loadSets` gives other sets than the traffic.
 */
export async function compareOnTraffic(worksUrl, defaultHosts, loadSets = wantedTraffic) {
  const titles = (await import(worksUrl)).works.map(({ title }) => title).filter(wantsTable);
  if (titles.length === 0) return;
  const sets = loadSets();
  if (sets.length === 0) return;
  for (const host of options.host.length > 0 ? options.host : defaultHosts) {
    const runs = [];
    for (const backend of options.backend.length > 0 ? options.backend : ["auto", "wasm"]) {
      const run = await HOSTS[host](fileURLToPath(worksUrl), { sets, titles, effort }, backend);
      if (run) runs.push({ backend, ...run });
    }
    if (runs.length === 0) {
      console.log(`${host}: skipped, not installed.\n`);
      continue;
    }
    titles.forEach((_, index) => {
      const ofWork = runs.map(({ backend, tables }) => ({ backend, table: tables[index] }));
      if (ofWork[0].table.rows.length > 0) printWork(runs[0].engine, ofWork);
    });
  }
}
