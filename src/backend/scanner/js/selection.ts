import { Region } from "../../../../assembly/shared/layout.js";
import { Frame, Kind, Mode, Reg } from "../../../../assembly/shared/scanner.js";
import { Cell, Member, State } from "../../../../assembly/shared/selector.js";
import { Special } from "../../../../assembly/shared/tape.js";
import { bytes, registers, words } from "../../views.js";
import { emit } from "./state.js";

const at = (address: number, offset: number): number => words[(address + offset) >> 2];

export function matchKeyText(units: Iterable<number>): void {
  let cell = registers[Reg.KeyCell];
  for (const unit of units) {
    if (cell === 0) break;
    for (cell = at(cell, Cell.Child); cell !== 0 && at(cell, Cell.Unit) !== unit;)
      cell = at(cell, Cell.Sibling);
  }
  registers[Reg.KeyCell] = cell;
}

function elementState(state: number, index: number): number {
  for (let low = at(state, State.Indexes), high = at(state, State.IndexesEnd); low < high;) {
    const middle = low + (((high - low) >> 4) << 3);
    if (at(middle, 0) === index) return at(middle, 4);
    if (at(middle, 0) < index) low = middle + 8;
    else high = middle;
  }
  return 0;
}

function memberState(frame: number, kind: Kind): number {
  if (kind === Kind.Top) return registers[Reg.Selector];
  const state = at(frame, Frame.Header);
  const cell = registers[Reg.KeyCell];
  const target =
    kind & Kind.Object ? cell && at(cell, Cell.Target) : elementState(state, at(frame, Frame.State));
  return target || at(state, State.Any);
}

export function enterMember(p: number, frame: number, kind: Kind): number {
  const state = memberState(frame, kind);
  emit(((p - Region.Input) << 8) | Special.Enter);
  emit((state << 8) | bytes[p]);
  emit(kind & Kind.Array ? at(frame, Frame.State) : kind === Kind.Top ? Member.Document : Member.Named);
  registers[Reg.IsEntered] = 1;
  if (state !== 0 && at(state, State.IsBuilt)) registers[Reg.Mode] = Mode.Build;
  return state;
}

export function leaveMember(p: number, frame: number): void {
  emit(((p - Region.Input) << 8) | Special.Leave);
  emit(at(frame + Frame.Size, Frame.State));
  registers[Reg.IsEntered] = 0;
  registers[Reg.Mode] = Mode.Check;
}
