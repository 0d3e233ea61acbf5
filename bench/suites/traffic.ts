// What a server or a worker sees: many different bodies, of several kinds in turn.
import { compareOnTraffic } from "../traffic/index.ts";
import { setsOfOneKind } from "../traffic/kinds.ts";

const HOSTS = ["node", "newest", "workerd", "chromium", "bun"];

await compareOnTraffic("traffic/codec", HOSTS);
await compareOnTraffic("traffic/codec", HOSTS, setsOfOneKind);
