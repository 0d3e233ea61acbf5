// Views of the one memory, for the scanner's side of it.
import { Region, Size } from "../../assembly/shared/layout.js";
import { Reg } from "../../assembly/shared/scanner.js";
import { memory } from "./instance.js";

export const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(memory);
export const units: Uint16Array = new Uint16Array(memory);
export const words: Int32Array = new Int32Array(memory);
export const doubles: Float64Array = new Float64Array(memory);
export const registers: Int32Array = new Int32Array(memory, Region.Registers, Reg.KeepsShapes + 1);
/** The registers that hold doubles, by `Reg >> 1`. */
export const sizes: Float64Array = new Float64Array(memory, Region.Registers, 2);
export const windowBytes: Uint8Array = new Uint8Array(memory, Region.Input, Size.Window);
