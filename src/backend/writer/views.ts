import { WriterRegion, WriterRegister, WriterSize } from "../../../assembly/shared/writer-layout.js";
import { memory } from "../instance.js";

export const writerRegisters = /* @__PURE__ */ new Int32Array(
  memory,
  WriterRegion.Registers,
  WriterRegister.Count,
);
/** The tape. Entry `i` is `tapeNumbers[i]`, and its high word is `tapeWords[2 * i]`. */
export const tapeNumbers = /* @__PURE__ */ new Float64Array(memory, WriterRegion.Tape, WriterSize.Entries);
export const tapeWords = /* @__PURE__ */ new Int32Array(
  memory,
  WriterRegion.Tape + 4,
  WriterSize.Entries * 2,
);
export const tapeBigints = /* @__PURE__ */ new BigUint64Array(memory, WriterRegion.Tape, WriterSize.Entries);
export const tapeBytes = /* @__PURE__ */ new Uint8Array(memory, WriterRegion.Tape, WriterSize.Entries * 8);
export const textUnits = /* @__PURE__ */ new Uint16Array(memory, WriterRegion.Text, WriterSize.Piece);
export const keyBytes = /* @__PURE__ */ new Uint8Array(
  memory,
  WriterRegion.Keys,
  WriterSize.Keys * WriterSize.KeySlot,
);
export const outputBytes = /* @__PURE__ */ new Uint8Array(memory, WriterRegion.Output);
