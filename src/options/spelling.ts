// Guesses which name was meant.

/** How many letters must be added, dropped, changed or swapped with a neighbour to make one word the other. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= to.length; j++) {
      const change = rows[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      row[j] = Math.min(change, rows[i - 1][j] + 1, row[j - 1] + 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      if (isSwap) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[from.length][to.length];
}

/** The nearest of `names`, if it is within one edit, or two for a long name. Case, `-` and `_` do not count. */
export function closestName(given: string, names: readonly string[]): string | undefined {
  const letters = given.replace(/[-_]/g, "").toLowerCase();
  let reach = letters.length > 5 ? 2 : 1;
  let closest: string | undefined;
  for (const name of names) {
    if (Math.abs(name.length - letters.length) > reach) continue;
    const distance = editDistance(letters, name.toLowerCase());
    if (distance > reach) continue;
    closest = name;
    reach = distance - 1;
  }
  return closest;
}
