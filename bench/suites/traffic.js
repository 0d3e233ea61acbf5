// What a server or a worker sees: many different bodies, of several kinds in turn.
import { compareOnTraffic } from "../traffic/index.js";

await compareOnTraffic(new URL("../traffic/codec.js", import.meta.url), [
  "node",
  "newest",
  "workerd",
  "chromium",
  "bun",
]);
