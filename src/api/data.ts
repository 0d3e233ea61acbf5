import { decode, type DecodeSettings } from "../decode/index.js";
import { isInput } from "../values/input.js";

/** JSON text or bytes; or any other value, which is taken as already decoded. */
export type Data = unknown;

/** The value that `data` stands for. */
export function readData(data: Data, settings: DecodeSettings): unknown {
  return isInput(data) ? decode(data, settings) : data;
}
