// What a server or a worker sees: many different bodies, of several kinds in turn.
import { compareOnTraffic } from "../traffic/index.ts";

await compareOnTraffic("traffic/codec", ["node", "newest", "workerd", "chromium", "bun"]);
