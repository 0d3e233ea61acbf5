/** The files that a Markdown page links to or shows, as relative paths without their `#` parts. */
export function relativeLinks(markdown) {
  const prose = markdown.replace(/^ *```[^]*?^ *```$/gm, "").replace(/`[^`\n]*`/g, "");
  const targets = prose.match(/(?<=\]\(|^\[[^\]]+\]: |\b(?:src|srcset|href)=")[^)#\s"]+/gm) ?? [];
  return targets.filter((target) => !/^[a-z]+:/.test(target));
}
