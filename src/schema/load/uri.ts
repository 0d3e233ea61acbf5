// RFC 3986 resolution. `URL` will not do: a base may be a URN, or relative when a schema has no `$id`.
const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?]*)?([^?]*)(.*)$/is;

/** A URI without its fragment, and the fragment without its `#`. */
export function splitFragment(uri: string): [address: string, fragment: string] {
  const hash = uri.indexOf("#");
  return hash < 0 ? [uri, ""] : [uri.slice(0, hash), uri.slice(hash + 1)];
}

/** A relative path keeps the `..` that lead out of it. */
function removeDots(path: string): string {
  const isRooted = path.startsWith("/");
  const kept: string[] = [];
  const segments = path.split("/").slice(Number(isRooted));
  for (const segment of segments) {
    if (segment === ".." && (isRooted || (kept.length > 0 && kept.at(-1) !== ".."))) kept.pop();
    else if (segment !== ".") kept.push(segment);
  }
  if (/^\.\.?$/.test(segments.at(-1)!)) kept.push("");
  return (isRooted ? "/" : "") + kept.join("/");
}

/** The address that `reference` names from `base`. Neither has a fragment. */
export function resolveAddress(base: string, reference: string): string {
  if (reference === "") return base;
  const [, scheme, host, path, query] = PARTS.exec(reference)!;
  const [, baseScheme = "", baseHost = "", basePath] = PARTS.exec(base)!;
  if (scheme || host) return (scheme ?? baseScheme).toLowerCase() + (host ?? "") + removeDots(path) + query;
  const folder = baseHost && !basePath ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  const merged = path === "" ? basePath : path.startsWith("/") ? path : folder + path;
  return baseScheme + baseHost + removeDots(merged) + query;
}

/** A fragment without its percent escapes, or as it is if one is broken. */
export function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
