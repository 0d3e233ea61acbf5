import { Size } from "../../../assembly/shared/layout.js";
import { encodeText } from "../../encode/index.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import type { Job } from "../job.js";

/** The limits on a document do not bind a result, which may be a scalar or deeper than its source. */
export function resultSettings(settings: Settings): Settings {
  return changeSettings(settings, { allowNonref: true, maxDepth: Size.Depth, finalNewline: false });
}

/** A function that prints a result and a newline: as JSON or, under `--raw-output`, a string as it is. */
export function resultPrinter({ flags, output, settings }: Job): (result: unknown) => void {
  const encoding = resultSettings(settings);
  const ending = settings.finalNewline === false ? "" : "\n";
  return (result) => {
    if (flags.rawOutput && typeof result === "string") output.text(result + ending);
    else output.json(encodeText(result, encoding) + ending);
  };
}
