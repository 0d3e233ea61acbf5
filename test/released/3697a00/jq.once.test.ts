import { chain, jq } from "jsonxs/jq";
import { pin } from "../pin.js";

pin("3697a00/jq", {
  "chain.indexIf": () =>
    Promise.all([chain("[1, 2]").indexIf().values(), chain("1").indexIf("a", 0).values()]),
  "chain.indexOf": () => chain('"a,b,c"').indexOf(",").values(),
  "chain.lastIndexOf": () => chain('"a,b,c"').lastIndexOf(",").values(),
  "chain.join without a separator": () => chain('["a", "b"]').join().values(),
  "chain.has of several keys": () => chain('{"a": 1}').has("a", "b").values(),
  "chain.del of several paths": () => chain('{"a": 1, "b": 2, "c": 3}').del(".a", ".b").values(),
  "jq with autoUnbox": () => jq({ n: [1] }, ".n + 1", { autoUnbox: true }),
  "jq with inputs": () => jq("1 2 3", "[., inputs]"),
});
