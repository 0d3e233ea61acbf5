import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of the first of these programs in `folders` or on the PATH. */
export function findProgram(names: string[], folders: string[] = []): string | undefined {
  const searched = [...folders, ...(process.env.PATH ?? "").split(delimiter)];
  return searched.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/** What a driver needs to launch the installed Chromium, which `CHROMIUM` may name; `undefined` without one. */
export function chromiumOptions(): { executablePath: string; args: string[] } | undefined {
  const executablePath =
    process.env.CHROMIUM ?? findProgram(["chromium", "chromium-browser", "google-chrome"]);
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  return executablePath ? { executablePath, args } : undefined;
}
