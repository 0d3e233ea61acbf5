// Prints the milliseconds that importing the root entry takes: loading its modules, then running them.

// All of a module graph is loaded before any of it runs, and it runs in the order of its imports.
const moduleOf = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
const importOf = (url) => `import ${JSON.stringify(url)};`;
const mark = moduleOf("globalThis.loadedAt = performance.now();");
const graph = moduleOf(importOf(mark) + importOf(new URL("../../dist/index.js", import.meta.url)));

// Node loads its code for data: URLs on first use.
await import(moduleOf(""));
const start = performance.now();
await import(graph);
const end = performance.now();
console.log(JSON.stringify({ loading: globalThis.loadedAt - start, running: end - globalThis.loadedAt }));
