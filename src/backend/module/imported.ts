// The modules as the host compiled them: workerd refuses to compile bytes itself.
import scanner from "./scanner.wasm";
import writer from "./writer.wasm";

export function loadScanner(): WebAssembly.Module {
  return scanner;
}

export function loadWriter(): WebAssembly.Module {
  return writer;
}
