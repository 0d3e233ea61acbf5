import { pathToFileURL } from "node:url";
import { compile } from "../harness/bundle.ts";
import type { Row, Table } from "../harness/measure.ts";
import { effort, isWanted, options, wantsTable } from "../harness/index.ts";
import {
  formatRatio,
  formatSize,
  formatSpeed,
  printTable,
  ratioOf,
  summarize,
  type Cell,
} from "../harness/report.ts";
import { HOSTS } from "./hosts.ts";
import { HELD_OUT, trafficSets } from "./sets.ts";
import type { Work } from "./turns.ts";

/** Prints one work. `runs` has its table under each backend, and each ratio stays within its own run. */
function printWork(engine: string, runs: { backend: string; table: Table }[]) {
  const [{ table: first }] = runs;
  const columns = runs.flatMap(({ backend, table }) =>
    table.contenders.map((name) => ({
      head: table.contenders.length > 1 ? `${name}, ${backend}` : backend,
      table,
      name,
    })),
  );
  const setLine = ({ name, group, bodies = 1, size, times }: Row, index: number): Cell[] => [
    group === HELD_OUT ? `${name} (${HELD_OUT})` : name,
    bodies,
    formatSize(Math.round(size / bodies)),
    formatSpeed(size, Math.min(...first.baselines.map((baseline) => times[baseline]))),
    ...columns.map((column) => formatRatio(ratioOf(column.table, column.table.rows[index], column.name)!)),
  ];
  const isCounted = ({ group }: Row) => group !== HELD_OUT;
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
 * `script` names a module that imports nothing from Node and exports `works`.
 *
 * `defaultHosts` are keys of `HOSTS`; `--host` overrides them. `loadSets` gives other sets than the traffic.
 */
export async function compareOnTraffic(script: string, defaultHosts: string[], loadSets = wantedTraffic) {
  const worksFile = compile(script);
  const { works }: { works: Work[] } = await import(pathToFileURL(worksFile).href);
  const titles = works.map(({ title }) => title).filter(wantsTable);
  if (titles.length === 0) return;
  const sets = loadSets();
  if (sets.length === 0) return;
  for (const host of options.host.length > 0 ? options.host : defaultHosts) {
    const runs: { backend: string; engine: string; tables: Table[] }[] = [];
    for (const backend of options.backend.length > 0 ? options.backend : ["auto", "wasm"]) {
      const run = await HOSTS[host](worksFile, { sets, titles, effort }, backend);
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
