import compiled from "./jsonxs.wasm";

/** The module as the host compiled it: workerd refuses to compile bytes itself. */
export function loadModule(): WebAssembly.Module {
  return compiled;
}
