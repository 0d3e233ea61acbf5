interface Host {
  process?: { env?: Record<string, string | undefined> };
  Deno?: { permissions: { querySync(request: object): { state: string } } };
}

/** An environment variable, on a host that has them and lets us read them. */
export function readVariable(variable: string): string | undefined {
  const { process, Deno } = globalThis as Host;
  try {
    // Without the permission, Deno would stop and ask for it.
    if (Deno && Deno.permissions.querySync({ name: "env", variable }).state !== "granted") return undefined;
    return process?.env?.[variable];
  } catch {
    return undefined;
  }
}
