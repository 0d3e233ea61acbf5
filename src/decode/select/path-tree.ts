// Leads a scan down chosen paths. What they leave out, the scanner checks without a trace.
import { Char } from "../../../assembly/shared/ascii.js";
import { Mode } from "../../../assembly/shared/scanner.js";
import { stepIndex } from "../../values/pointer.js";
import { NEVER, type MemberScan } from "./member-scan.js";

/** A node in a tree of paths. */
export class PathNode {
  readonly members = new Map<string, PathNode>();
  /** The node for every member, in place of `members`. */
  any: PathNode | undefined;
  /** The value here is built, so nothing below it is visited. */
  isBuilt = false;
  private indexes: number[] | undefined;

  get hasMembers(): boolean {
    return this.any !== undefined || this.members.size > 0;
  }

  member(step: string): PathNode {
    if (!this.members.has(step)) this.members.set(step, new PathNode());
    return this.members.get(step) as PathNode;
  }

  /** The first wanted element after `index`. */
  nextIndex(index: number): number {
    if (this.any !== undefined) return index + 1;
    this.indexes ??= Array.from(this.members.keys(), stepIndex)
      .filter((wanted) => wanted < 2 ** 31)
      .sort((a, b) => a - b);
    let low = 0;
    for (let high = this.indexes.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.indexes[middle] > index) high = middle;
      else low = middle + 1;
    }
    return this.indexes.at(low) ?? NEVER;
  }
}

export class PathFollower {
  /** The node of each open floor, the top level first. */
  private readonly floors: PathNode[];
  readonly #scan: MemberScan;
  readonly #pausesOften: boolean;

  /** With `pausesOften`, the scan pauses before every value that it builds, and not just before the first of many. */
  constructor(scan: MemberScan, root: PathNode, pausesOften: boolean) {
    this.#scan = scan;
    this.#pausesOften = pausesOften;
    const top = new PathNode();
    top.any = root;
    this.floors = [top];
    this.restart();
  }

  /** How many containers lie around the floor's members. */
  get depth(): number {
    return this.floors.length - 1;
  }

  /** Goes back to the top level, where the scan now is. */
  restart(): void {
    this.floors.length = 1;
    this.#scan.proceed(Mode.Check, this.#scan.member);
  }

  /** Decides about the value before which the scan has paused, and returns its node. */
  enter(): PathNode | undefined {
    const { floors, depth } = this;
    const scan = this.#scan;
    const floor = floors[depth];
    const { member, isFloorObject, nextCharacter } = scan;
    const step = isFloorObject ? (scan.containers.values.pop() as string) : member;
    if (depth > 0) scan.steps[depth - 1] = step;
    const node = floor.any ?? floor.members.get(String(step));
    scan.limitSize(node?.isBuilt === true);
    if (node?.isBuilt) {
      const buildsAll = floor.any !== undefined && !isFloorObject && !this.#pausesOften;
      scan.proceed(Mode.Build, buildsAll ? NEVER : member + 1);
    } else if (node?.hasMembers && (nextCharacter === Char.OpenBrace || nextCharacter === Char.OpenBracket)) {
      floors.push(node);
      scan.descend();
    } else scan.proceed(Mode.Check, isFloorObject ? member + 1 : floor.nextIndex(member));
    return node;
  }

  /** The floor's container has closed. */
  leave(): void {
    this.floors.pop();
    this.#scan.proceed(Mode.Check, this.#scan.member + 1);
  }
}
