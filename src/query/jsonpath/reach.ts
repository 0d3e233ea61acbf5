import { ANY } from "../../decode/index.js";
import { below, belowIndex, union, WHOLE, type Reach } from "../shared/reach.js";
import type { Segment, Selector } from "./syntax.js";

function reachThrough(selector: Selector, rest: Reach): Reach {
  if (selector.kind === "name") return below(selector.name, rest);
  if (selector.kind === "index") return belowIndex(selector.index, rest);
  return below(ANY, selector.kind === "filter" ? union([selector.reach, rest]) : rest);
}

/** What a query reaches from its start. The `$` queries in its filters are not counted. */
export function reachOf(segments: readonly Segment[]): Reach {
  return segments.reduceRight(
    (rest, { selectors, isDescendant }) =>
      isDescendant ? WHOLE : union(selectors.map((selector) => reachThrough(selector, rest))),
    WHOLE,
  );
}
