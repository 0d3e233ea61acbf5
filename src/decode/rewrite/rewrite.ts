// Checking and laying out JSON text, with no values built.
import { Region } from "../../../assembly/shared/layout.js";
import { Flag, Format, Mode, Reg, Status } from "../../../assembly/shared/scanner.js";
import { readAscii, readUnits } from "../../backend/text.js";
import { bytes, registers } from "../../backend/views.js";
import { joinBytes } from "../../values/bytes.js";
import type { Chunk, Input } from "../../values/input.js";
import { admit, decode, scanAtOnce } from "../document.js";
import { DecodeError } from "../errors/decode-error.js";
import { refuseExcess } from "../errors/messages.js";
import { needsValues } from "../scan/flags.js";
import { finishScan, Scan, type ScanPlan, withScan } from "../scan/scan.js";
import type { DecodeSettings } from "../settings.js";

export interface Layout {
  readonly indent: boolean;
  readonly indentLength: number;
  readonly spaceBefore: boolean;
  readonly spaceAfter: boolean;
  readonly finalNewline: boolean;
}

/** V8's longest string, and the longest buffer that every engine has. */
const MAX_OUTPUT_UNITS = 2 ** 29 - 24;
const MAX_OUTPUT_BYTES = 2 ** 31 - 1;

const encoder = new TextEncoder();

/** Only building follows the path, so after an error in `work` the input is read again for it. */
export function withErrorPath<T>(input: Chunk, settings: DecodeSettings, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    withScan(
      new Scan(settings, { format: Format.Single, mode: Mode.Build, input, discards: true }),
      finishScan,
    );
    throw error;
  }
}

/** Settings that find the same errors in the text, and call no filter. */
export function withoutFilters(settings: DecodeSettings): DecodeSettings {
  return { ...settings, filterJsonObject: undefined, filterJsonSingleKeyObject: undefined };
}

/** @throws {DecodeError} If decoding would. */
export function check(input: Input, settings: DecodeSettings): void {
  const chunk = admit(input, settings);
  if (needsValues(settings)) decode(chunk, withoutFilters(settings));
  else if (!scanAtOnce(chunk, settings, Mode.Check)) {
    const plan = { format: Format.Single, mode: Mode.Check, input: chunk };
    withErrorPath(chunk, settings, () => withScan(new Scan(settings, plan), finishScan));
  }
}

/** A tagged value has no strict form, so a rewrite refuses it. */
export function rewritePlan(format: Format, layout: Layout, input?: Chunk): ScanPlan {
  const flags =
    (layout.indent ? Flag.Indent : 0) |
    (layout.spaceBefore ? Flag.SpaceBefore : 0) |
    (layout.spaceAfter ? Flag.SpaceAfter : 0) |
    (layout.finalNewline || format !== Format.Single ? Flag.FinalNewline : 0);
  return { format, mode: Mode.Rewrite, input, flags, withoutFlags: Flag.Tags | Flag.Marks };
}

/** Has a new `scan` add its output to `pieces`: text for text, UTF-8 for bytes. */
export function collectOutput(scan: Scan, layout: Layout, pieces: Chunk[]): void {
  registers[Reg.IndentLength] = layout.indentLength;
  scan.onOutput = () => {
    const end = registers[Reg.Tape];
    if (end === Region.Tape) return;
    if (registers[Reg.HasUnits] !== 0) {
      const text = readUnits(Region.Tape, end);
      pieces.push(scan.feed.isBytes ? encoder.encode(text) : text);
    } else pieces.push(scan.feed.isBytes ? bytes.slice(Region.Tape, end) : readAscii(Region.Tape, end));
  };
}

export function joinPieces(pieces: readonly Chunk[]): Chunk {
  if (pieces.length === 1) return pieces[0];
  if (pieces.every((piece) => typeof piece === "string"))
    return pieces.reduce((text, piece) => text + piece, "");
  return joinBytes(pieces.map((piece) => (typeof piece === "string" ? encoder.encode(piece) : piece)));
}

export function rewrite(input: Input, settings: DecodeSettings, layout: Layout): Chunk {
  const chunk = admit(input, settings);
  const untagged = settings.allowTags ? { ...settings, allowTags: false } : settings;
  if (needsValues(untagged)) check(chunk, untagged);
  const pieces: Chunk[] = [];
  withErrorPath(chunk, untagged, () =>
    withScan(new Scan(untagged, rewritePlan(Format.Single, layout, chunk)), (scan) => {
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
