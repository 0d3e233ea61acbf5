// Packs the checkout and installs the tarball into a project outside it, where every test then works.
import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createProject, inCheckout, installed, run } from "./support/commands.js";

export default async function setup({ provide }) {
  if (!["workerd", "jest", "next", "puppeteer-core"].map(installed).every(existsSync))
    await run("npm", ["ci"], { cwd: import.meta.dirname });

  const folder = realpathSync(mkdtempSync(join(tmpdir(), "jsonxs-runtimes-")));
  const teardown = () => rmSync(folder, { recursive: true });
  try {
    await run("npm", ["pack", "--pack-destination", folder], { cwd: inCheckout(".") });
    const tarball = join(folder, readdirSync(folder)[0]);
    const project = join(folder, "project");
    provide("installMessages", await createProject(project, tarball));
    cpSync(inCheckout("examples"), join(project, "examples"), { recursive: true });
    provide("tarball", tarball);
    provide("project", project);
  } catch (error) {
    teardown();
    throw error;
  }
  return teardown;
}
