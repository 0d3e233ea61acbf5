// A subcommand's help: one screen, or with `--help-all` every flag.
import type { Command, Option } from "commander";
import { OPTIONS } from "../../options/settings.js";

const SHARED_GROUPS = ["Input:", "Output:"];
/** The shared flags that have a line each, if the subcommand has at most `FEW` of its own. The rest are only named. */
const EVERYDAY = ["--indent", "--tab", "--sort-keys", "--ndjson", "--path"];
const FEW = 4;

export const exampleLines = (name: string, examples: string[]): string[] =>
  examples.map((example) => `  jsonxs ${name} ${example}`);

const isEveryday = ({ long }: Option): boolean => EVERYDAY.includes(long!);
const isOfCodec = (flag: Option): boolean => Object.hasOwn(OPTIONS, flag.attributeName());

/**
 * Hides shared flags, and gives the lines that name them. This waits until help is asked for, since commander
 * suggests no hidden flag for a misspelt one.
 */
function shorten({ options }: Command): string[] {
  const shared = options.filter(({ helpGroupHeading = "" }) => SHARED_GROUPS.includes(helpGroupHeading));
  const hidden = shared.filter((flag) => options.length - shared.length > FEW || !isEveryday(flag));
  const named = hidden.filter((flag) => !flag.negate && (isEveryday(flag) || !isOfCodec(flag)));
  const lines = SHARED_GROUPS.flatMap((group) => {
    const flags = named.filter((flag) => flag.helpGroupHeading === group).map((flag) => flag.long);
    return flags.length > 0 ? [`  ${group} ${flags.join(", ")}`] : [];
  });
  for (const flag of hidden) flag.hideHelp();
  for (const flag of options) flag.helpGroup("Options:");
  return lines;
}

export function addHelp(command: Command, examples: string[]): void {
  let showsAll = false;
  let others: string[] = [];
  command
    .helpOption("-h, --help", "show this help")
    .option("--help-all", "show every flag, with the codec's options")
    .on("option:help-all", () => {
      showsAll = true;
      command.help();
    })
    .on("beforeHelp", () => {
      if (!showsAll) others = shorten(command);
    })
    .addHelpText("after", () =>
      [
        ...others,
        "\nExamples:",
        ...exampleLines(command.name(), showsAll ? examples : examples.slice(0, 2)),
      ].join("\n"),
    );
}
