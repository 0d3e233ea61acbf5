/**
 * A character in its compatibility form and without case, which is what UTS 46 maps nearly all characters to. The build
 * lists the others.
 */
export function foldCharacter(character: string): string {
  const folded = character.normalize("NFKC").toUpperCase().toLowerCase().normalize("NFKC");
  // Cherokee, which has these two blocks, alone folds to its capitals.
  return /[\u13a0-\u13fd\uab70-\uabbf]/.test(folded) ? folded.toUpperCase() : folded;
}
