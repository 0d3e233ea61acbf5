// Only a module worker can fetch each entry of jsonxs when it is first used.
export default { worker: { format: "es" } };
