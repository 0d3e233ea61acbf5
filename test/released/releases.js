/** The released commits, oldest first. Each has a folder of cases for what it added; the first has this one. */
export const RELEASES = [
  { commit: "6619f9f", folder: "." },
  { commit: "3697a00", folder: "3697a00" },
];
