// The two long texts that the build generates. This file brings them to the start of a bundle: gzip looks
// back only 32 KB, so in the middle they would cut the code in two and cost a kilobyte.
export { loadModule } from "#wasm";
export { type Binder, BINDERS } from "../generated/constructors.js";
