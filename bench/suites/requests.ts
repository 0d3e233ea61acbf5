// What a server's owner pays: the CPU time of its whole process, from the start to the steady state.
import { deepStrictEqual } from "node:assert";
import { existsSync, writeFileSync } from "node:fs";
import { formatRatio, formatSize, isWanted, options, printTable, wantsTable } from "../harness/index.ts";
import { BODY_SETS } from "../requests/bodies.ts";
import { chartOf, type Result } from "../requests/chart.ts";
import { type Client, connectClient, cpuTimeOf, requestFor } from "../requests/load.ts";
import { HOSTS, type Host, type Server } from "../requests/servers.ts";
import { change, summaryOf } from "../requests/work.ts";

interface Job {
  /** The servers are the exports `<name>Rival` and `<name>Ours`. */
  readonly name: string;
  readonly title: string;
  readonly sets: readonly string[];
  /** The right answer, as a value. */
  readonly answer: (body: unknown) => unknown;
}

const summary = (body: unknown): number => Number(summaryOf(body));
const JOBS: Job[] = [
  { name: "read", title: "Read", sets: ["webhooks", "large"], answer: summary },
  { name: "answer", title: "Read and answer", sets: ["webhooks", "large"], answer: (body) => body },
  { name: "exact", title: "Answer with exact numbers", sets: ["webhooks"], answer: (body) => body },
  { name: "schema", title: "Read with a schema", sets: ["webhooks"], answer: summary },
  { name: "gateway", title: "Gateway: pick and patch", sets: ["webhooks", "large"], answer: change },
];

/** How many requests each stage has. The third is not reported. */
const STAGES = [200, 2000, 5800, 3000];
const PROCESSES = options.quick ? 1 : 3;

/** Milliseconds up to the first answer, then microseconds a request: in the first 200, the next 2,000 and the steady state. */
type Costs = number[];

/** The servers take turns at this many requests, so that the machine's changing speed falls on all alike. */
const TURN = 200;

async function measure(
  starts: (() => Promise<Server>)[],
  bodies: Buffer[],
  answer?: Job["answer"],
): Promise<Costs[]> {
  const requests = bodies.map(requestFor);
  const running: { server: Server; client: Client; times: number[] }[] = [];
  try {
    for (const start of starts) {
      const server = await start();
      const client = await connectClient(server.port, requests);
      running.push({ server, client, times: [] });
      await client.send(1);
    }
    for (const count of [0, ...STAGES]) {
      for (let sent = 0; sent < count; sent += TURN)
        for (const { client } of running) await client.send(TURN);
      for (const { server, times } of running) times.push(cpuTimeOf(server.pid));
    }
    const check = (given: Buffer, index: number): void =>
      deepStrictEqual(JSON.parse(String(given)), answer!(JSON.parse(String(bodies[index]))));
    if (answer) for (const { client } of running) await client.send(bodies.length, check);
    return running.map(({ times }) =>
      [times[0] / 1000, ...STAGES.map((count, stage) => (times[stage + 1] - times[stage]) / count)].toSpliced(
        3,
        1,
      ),
    );
  } finally {
    for (const { client } of running) client.close();
    await Promise.all(running.map(({ server }) => server.stop()));
  }
}

/** For each server, the least of each cost over fresh processes. */
async function race(host: Host, names: string[], bodies: Buffer[], answer?: Job["answer"]): Promise<Costs[]> {
  const starts = await Promise.all(names.map((name) => host.prepare(name)));
  const rounds: Costs[][] = [];
  while (rounds.length < PROCESSES) rounds.push(await measure(starts, bodies, answer));
  return rounds[0].map((costs, server) =>
    costs.map((_, stage) => Math.min(...rounds.map((round) => round[server][stage]))),
  );
}

const show = ([start, ...rest]: Costs): string => `${start.toFixed(0)}; ${rest.map(Math.round).join(", ")}`;

const results: Result[] = [];

async function report(title: string, host: Host, set: string, bodies: Buffer[]): Promise<void> {
  const size = formatSize(Math.round(bodies.reduce((sum, { length }) => sum + length, 0) / bodies.length));
  const rows: string[][] = [];
  if (isWanted(set, "floor"))
    rows.push(["Floor: read the bytes", show((await race(host, ["floor"], bodies))[0])]);
  for (const { name, title, sets, answer } of JOBS) {
    if (!sets.includes(set) || !isWanted(set, name)) continue;
    const [rival, ours] = await race(host, [`${name}Rival`, `${name}Ours`], bodies, answer);
    const [added, ...ratios] = ours.map((cost, stage) =>
      stage === 0 ? `${(cost - rival[0]).toFixed(0)} ms` : formatRatio(rival[stage] / cost),
    );
    rows.push([title, show(rival), show(ours), added, ...ratios]);
    const [young, steady] = [rival[1] / ours[1], rival[3] / ours[3]];
    results.push({ host: host.title, job: `${title}, ${size}`, young, steady });
  }
  if (rows.length === 0) return;
  printTable(
    title,
    ["Job", "Rival", "jsonxs", "Added at start", "First 200", "Next 2,000", "Steady"],
    rows,
    `${bodies.length} bodies of ${size} on average. CPU time: milliseconds up to the first answer; then microseconds a ` +
      "request in the first 200, the next 2,000 and after 8,000. Ratios are the rival's time over ours.",
  );
}

for (const name of options.host.length > 0 ? options.host : ["workerd", "newest"]) {
  const host = HOSTS[name];
  if (!host?.isInstalled || !existsSync("/proc/self/schedstat")) {
    console.log(`${name}: skipped. This suite needs Linux, and workerd or Node.\n`);
    continue;
  }
  for (const [set, load] of Object.entries(BODY_SETS)) {
    const title = `${name}: ${set}`;
    if (wantsTable(title)) await report(title, host, set, load());
  }
}
if (options.chart !== undefined && results.length > 0) writeFileSync(options.chart, chartOf(results));
