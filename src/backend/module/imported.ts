// The modules as the host compiled them: workerd and Next.js middleware refuse to compile bytes.
import scanner from "./scanner.wasm";
import writer from "./writer.wasm";

export function loadScanner(): WebAssembly.Module {
  return scanner;
}

export function loadWriter(): WebAssembly.Module {
  return writer;
}
