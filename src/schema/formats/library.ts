import { type FormatLibrary, loadFormatLibrary } from "../../generated/format-library.js";

let loaded: FormatLibrary | undefined;

/** The checks that others wrote. They are set up on first use, since most schemas assert no format. */
export const library = (): FormatLibrary => (loaded ??= loadFormatLibrary());
