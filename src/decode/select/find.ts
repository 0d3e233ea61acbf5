// Finds values in a whole input by their paths, checking all of it.
import { Flag, Format, Mode, Status } from "../../../assembly/shared/scanner.js";
import type { Chunk, Input } from "../../values/input.js";
import { follow } from "../../values/pointer.js";
import { decode } from "../document.js";
import type { Location } from "../errors/decode-error.js";
import type { Place } from "../input/place.js";
import { takeInput } from "../input/take.js";
import { flagsOf } from "../scan/flags.js";
import { withScan } from "../scan/scan.js";
import type { DecodeSettings } from "../settings.js";
import { withErrorPath } from "../validate.js";
import { MemberScan } from "./member-scan.js";
import { PathFollower, PathNode } from "./path-tree.js";

type Path = readonly string[];

/** What was found at a node. A later duplicate of a key starts a new one, and so hides all below the old. */
interface Finding {
  readonly below: Map<PathNode, Finding>;
  value?: unknown;
  location?: Location | undefined;
}

/** For each path, the finding at which it ends or is built, with the steps that then remain. */
function search(
  input: Chunk,
  paths: readonly Path[],
  settings: DecodeSettings,
  builds: boolean,
): ([Finding, Path] | undefined)[] {
  const root = new PathNode();
  for (const path of paths) path.reduce((node, step) => node.member(step), root).isBuilt = builds;
  const top: Finding = { below: new Map() };
  withScan(new MemberScan(settings, { format: Format.Single, mode: Mode.Check, input }), (scan) => {
    const follower = new PathFollower(scan, root, true);
    const open = [top];
    let latest = top;
    let place: Place | undefined;
    for (let status = Status.Running; status !== Status.Done;) {
      status = scan.run();
      for (const value of scan.take()) latest.value = value;
      if (status === Status.Closed) follower.leave();
      if (status !== Status.Paused) continue;
      open.length = follower.depth + 1;
      const { below } = open[follower.depth];
      const node = follower.enter();
      if (node === undefined) continue;
      if (!builds) place = scan.input.placeOf(scan.cursor, place);
      open.push((latest = { below: new Map(), location: place && scan.input.locationOf(place) }));
      if (settings.duplicateKeys !== "first" || !below.has(node)) below.set(node, latest);
    }
  });
  return paths.map((path) => {
    let node = root;
    let finding = top.below.get(root);
    let depth = 0;
    for (; finding !== undefined && depth < path.length && !node.isBuilt; depth++) {
      node = node.member(path[depth]);
      finding = finding.below.get(node);
    }
    return finding && [finding, path.slice(depth)];
  });
}

/** The value at each path, or `undefined`. Builds only those, unless a filter or tag could change the rest. */
export function select(input: Input, paths: readonly Path[], settings: DecodeSettings): unknown[] {
  const chunk = takeInput(input, settings);
  if (flagsOf(settings) & Flag.Events) {
    const document = decode(chunk, settings);
    return paths.map((path) => follow(document, path));
  }
  const findings = withErrorPath(chunk, settings, () => search(chunk, paths, settings, true));
  return findings.map((found) => found && follow(found[0].value, found[1]));
}

/** Where the value at each path starts. */
export function locate(
  input: Input,
  paths: readonly Path[],
  settings: DecodeSettings,
): (Location | undefined)[] {
  return search(takeInput(input, settings), paths, settings, false).map((found) => found?.[0].location);
}
