import { WriterRegion, WriterRegister, WriterSize } from "../../assembly/shared/writer-layout.js";
import { memory } from "./instance.js";

export const registers = new Int32Array(memory, WriterRegion.Registers, WriterRegister.Count);
/** The tape, as numbers and as pairs of words. */
export const tapeNumbers = new Float64Array(memory, WriterRegion.Tape, WriterSize.Entries);
export const tapeWords = new Int32Array(memory, WriterRegion.Tape, WriterSize.Entries * 2);
export const textUnits = new Uint16Array(memory, WriterRegion.Text, WriterSize.Piece * 2);
export const keyBytes = new Uint8Array(memory, WriterRegion.Keys, WriterSize.Keys * WriterSize.KeySlot);
export const outputBytes = new Uint8Array(memory, WriterRegion.Output);
