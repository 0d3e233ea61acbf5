import { Char } from "../../../../assembly/shared/ascii.js";
import { Region, Size } from "../../../../assembly/shared/layout.js";
import { Encoding, Reg } from "../../../../assembly/shared/scanner.js";
import { bytes, registers, units } from "../../views.js";
import { unitIndex } from "./state.js";

export function loadWindow(length: number, encoding: Encoding, isFinal: number): void {
  const end = Region.Input + length;
  let hasUnits = 0;
  if (encoding === Encoding.Utf16) {
    units[unitIndex(end)] = 0;
    for (let p = Region.Input, previous = 0; p < end; p++) {
      const unit = units[unitIndex(p)];
      if (unit >= 0x80) hasUnits = 1;
      bytes[p] = unit < 0x80 ? unit : unit >> 10 === 0x37 && previous >> 10 === 0x36 ? 0x80 : 0xff;
      previous = unit;
    }
  }
  bytes.fill(0, end, end + Size.Lookahead);
  registers[Reg.Cursor] = Region.Input;
  registers[Reg.End] = end;
  registers[Reg.IsFinal] = isFinal;
  registers[Reg.HasUnits] = hasUnits;
}

export function measure(length: number): void {
  let lines = 0;
  let characters = 0;
  let beforeLastLine = 0;
  for (let p = Region.Input; p < Region.Input + length; p++) {
    if (bytes[p] >> 6 !== 2) characters++;
    if (bytes[p] !== Char.LineFeed) continue;
    lines++;
    beforeLastLine = characters;
  }
  registers[Reg.Lines] = lines;
  registers[Reg.Characters] = characters;
  registers[Reg.LastLineCharacters] = characters - beforeLastLine;
}
