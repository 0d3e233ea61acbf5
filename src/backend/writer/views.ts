import { WriterRegion, WriterRegister, WriterSize } from "../../../assembly/shared/writer-layout.js";
import { memory } from "../instance.js";

export const writerRegisters = new Int32Array(memory, WriterRegion.Registers, WriterRegister.Count);
/** The tape. Entry `i` is `tapeNumbers[i]`, and its high word is `tapeWords[2 * i]`. */
export const tapeNumbers = new Float64Array(memory, WriterRegion.Tape, WriterSize.Entries);
export const tapeWords = new Int32Array(memory, WriterRegion.Tape + 4, WriterSize.Entries * 2);
export const tapeBytes = new Uint8Array(memory, WriterRegion.Tape, WriterSize.Entries * 8);
export const textUnits = new Uint16Array(memory, WriterRegion.Text, WriterSize.Piece);
export const keyBytes = new Uint8Array(memory, WriterRegion.Keys, WriterSize.Keys * WriterSize.KeySlot);
export const outputBytes = new Uint8Array(memory, WriterRegion.Output);
