// Lays JSON text out anew, with no values built.
import { Region } from "../../../assembly/shared/layout.js";
import { Flag, Framing, Mode, Reg, Status } from "../../../assembly/shared/scanner.js";
import { bytes, readAscii, readUnits, registers } from "../../backend/index.js";
import { joinBytes } from "../../values/bytes.js";
import type { Chunk, Input } from "../../values/input.js";
import { append } from "../../values/own.js";
import { refuseExcess } from "../errors/messages.js";
import { takeInput } from "../input/take.js";
import { needsValues } from "../scan/flags.js";
import { Scan, type ScanPlan, withScan } from "../scan/scan.js";
import { scanOneWindow } from "../scan/one-window.js";
import type { DecodeSettings } from "../settings.js";
import { check, withErrorPath } from "../validate.js";
import { hexConverter } from "./hex.js";

export interface Layout {
  readonly indent: boolean;
  readonly indentLength: number;
  readonly spaceBefore: boolean;
  readonly spaceAfter: boolean;
  readonly finalNewline: boolean;
}

export const COMPACT: Layout = {
  indent: false,
  indentLength: 0,
  spaceBefore: false,
  spaceAfter: false,
  finalNewline: false,
};

/** V8's longest string, and the longest buffer that every engine has. */
const MAX_OUTPUT_UNITS = 2 ** 29 - 24;
const MAX_OUTPUT_BYTES = 2 ** 31 - 1;

const encoder = new TextEncoder();

/** A tagged value has no strict form, so a rewrite refuses it. */
export function rewritePlan(format: Framing, layout: Layout, input?: Chunk): ScanPlan {
  const flags =
    (layout.indent ? Flag.Indent : 0) |
    (layout.spaceBefore ? Flag.SpaceBefore : 0) |
    (layout.spaceAfter ? Flag.SpaceAfter : 0) |
    (layout.finalNewline || format !== Framing.Single ? Flag.FinalNewline : 0);
  return { format, mode: Mode.Rewrite, input, flags, withoutFlags: Flag.Tags | Flag.Marks | Flag.Partial };
}

/** What the scanner has written: text for text, UTF-8 for bytes. */
function takeOutput(isBytes: boolean): Chunk {
  const end = registers[Reg.Tape];
  if (registers[Reg.HasUnits] === 0)
    return isBytes ? bytes.slice(Region.Tape, end) : readAscii(Region.Tape, end);
  const text = readUnits(Region.Tape, end);
  return isBytes ? encoder.encode(text) : text;
}

/** Has a new `scan` add its output to `pieces`. */
export function collectOutput(scan: Scan, layout: Layout, pieces: Chunk[]): void {
  registers[Reg.IndentLength] = layout.indentLength;
  const convertHex = registers[Reg.Flags] & Flag.Json5 ? hexConverter() : undefined;
  scan.onOutput = () => {
    if (registers[Reg.Tape] === Region.Tape) return;
    const piece = takeOutput(scan.input.isBytes);
    append(pieces, convertHex ? convertHex(piece) : piece);
  };
}

export function joinPieces(pieces: readonly Chunk[]): Chunk {
  if (pieces.length === 1) return pieces[0];
  if (pieces.every((piece) => typeof piece === "string"))
    return pieces.reduce((text, piece) => text + piece, "");
  return joinBytes(pieces.map((piece) => (typeof piece === "string" ? encoder.encode(piece) : piece)));
}

export function rewrite(input: Input, settings: DecodeSettings, layout: Layout): Chunk {
  const chunk = takeInput(input, settings);
  const untagged = settings.allowTags ? { ...settings, allowTags: false } : settings;
  if (needsValues(untagged)) check(chunk, untagged);
  const isCompact = !(layout.indent || layout.spaceBefore || layout.spaceAfter || layout.finalNewline);
  if (isCompact && scanOneWindow(chunk, untagged, Mode.Rewrite)) return takeOutput(typeof chunk !== "string");
  const pieces: Chunk[] = [];
  withErrorPath(chunk, untagged, () =>
    withScan(new Scan(untagged, rewritePlan(Framing.Single, layout, chunk)), (scan) => {
      collectOutput(scan, layout, pieces);
      const most = typeof chunk === "string" ? MAX_OUTPUT_UNITS : MAX_OUTPUT_BYTES;
      for (let size = 0, counted = 0, status = Status.Running; status !== Status.Done;) {
        status = scan.run();
        while (counted < pieces.length) size += pieces[counted++].length;
        if (size > most) throw scan.errorFor(refuseExcess(`at most ${most} units of output`));
      }
    }),
  );
  return joinPieces(pieces);
}
