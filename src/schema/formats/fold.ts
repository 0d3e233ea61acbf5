/**
 * A character in its compatibility form and without case, which is what UTS 46 maps nearly all characters to. The build
 * lists the others.
 */
export function foldCharacter(character: string): string {
  const folded = character.normalize("NFKC").toUpperCase().toLowerCase().normalize("NFKC");
  // Cherokee alone folds to its capitals.
  return /\p{sc=Cherokee}/u.test(folded) ? folded.toUpperCase() : folded;
}
