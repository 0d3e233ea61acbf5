// Checks the relative links of a Markdown page.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const withoutBlocks = (markdown) => markdown.replace(/^ *```[^]*?^ *```$/gm, "");

/** The anchors that GitHub gives to the headings. */
const anchorsOf = (markdown) =>
  Array.from(withoutBlocks(markdown).matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

/** The links of the page at `path` that name a missing file or heading. */
export function brokenLinks(path, markdown) {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, "");
  const links = Array.from(
    prose.matchAll(/(?:\]\(|\b(?:src|href)=")(?![a-z]+:)([^)\s"]+)/g),
    ([, link]) => link,
  );
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = join(dirname(path), file);
    if (!existsSync(target)) return true;
    return (
      anchor !== undefined && !anchorsOf(file ? readFileSync(target, "utf8") : markdown).includes(anchor)
    );
  });
}
