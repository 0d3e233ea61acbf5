// Real bodies, as a server would get them: one record or one page each, without white space.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { inBench, installed, readJson, webhookEvents } from "../harness/places.ts";

export type TrafficSet = { name: string; group: string; texts: string[] };
type Source = [group: string, name: string, load: () => unknown[]];

export const pagesOf = (records: unknown[], count: number, length: number) =>
  Array.from({ length: count }, (_, page) => records.slice(page * length, (page + 1) * length));

const FROM_PACKAGES: Record<string, () => unknown[]> = {
  releases: () => installed("node-releases/data/processed/envs.json"),
  licences: () =>
    Object.values(
      installed<Record<string, { licenseText: string }>>("spdx-license-list/spdx-full.json"),
    ).filter(({ licenseText }) => licenseText.length < 1000),
  countries: () => installed("world-countries/countries.json"),
  webhooks: () => webhookEvents().flatMap(({ examples }) => examples),
  "browser support": () =>
    pagesOf(Object.values(installed<{ data: object }>("caniuse-db/data.json").data), 24, 6),
};

/** Files of simdjson-data's `jsonexamples`, and where their records are. */
const FROM_CORPUS = [
  { name: "users", file: "random.json", key: "result" },
  { name: "plugins", file: "update-center.json", key: "plugins" },
  { name: "tweets", file: "twitter.json", key: "statuses" },
];

/** The manifest of each installed package. Do not tune decoding on these: they show whether a gain is general. */
const manifests = () =>
  ["", "../"].flatMap((root) =>
    Object.keys(readJson<{ packages: object }>(inBench(`${root}package-lock.json`)).packages)
      .filter((folder) => folder !== "")
      .map((folder) => inBench(`${root}${folder}/package.json`))
      .filter(existsSync)
      .map(readJson),
  );

export const HELD_OUT = "held out";

/** The sets, each with its `name`, its `group` and `texts` that all differ. `wanted` gets group and name. */
export function trafficSets({
  folders = [] as string[],
  heldOut = false,
  wanted = (_group: string, _name: string): boolean => true,
} = {}): TrafficSet[] {
  const fromCorpus = FROM_CORPUS.flatMap(({ name, file, key }): Source[] => {
    const path = folders.map((folder) => join(folder, file)).find(existsSync);
    return path ? [["corpus", name, () => Object.values(readJson<Record<string, object>>(path)[key])]] : [];
  });
  return [
    ...Object.entries(FROM_PACKAGES).map(([name, load]): Source => ["packages", name, load]),
    ...fromCorpus,
    ...(heldOut ? [[HELD_OUT, "manifests", manifests] satisfies Source] : []),
  ]
    .filter(([group, name]) => wanted(group, name))
    .map(([group, name, load]) => ({
      name,
      group,
      texts: [...new Set(load().map((body) => JSON.stringify(body)))],
    }));
}
