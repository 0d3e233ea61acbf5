// The jq code that runs a user's program. jq-wasm gives only two texts and a status, and has no environment,
// file names or time zone names, so the harness supplies those and reports what happens.
//
// Input:  a header with the variables, then the records. Each has a line of its own after an empty line.
//         Two more empty lines follow, so that the end of the input counts as one past the last record.
// Output: the program's own on standard output. On standard error, each event stands between two marks.

/**
 * What the program is run on: each record, `null` once, or one array of the records.
 * With `slurpOnDemand` it is run on `null`, and that array is its one input.
 */
export type Start = "each" | "null" | "slurp" | "slurpOnDemand";

export type Event =
  | [kind: "begin" | "end" | "halt"]
  | [kind: "error", record: number, reason: string]
  | [kind: "exit", status: number, message: string];

/** No data or program can know it, so none is taken for an event. */
const MARK = `<${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}>`;

const STARTS = { each: "inputs", null: "null", slurp: "[inputs]", slurpOnDemand: "null" };

// A spare value follows the header, so that only the first call finds something to read.
const SLURP_ON_DEMAND = `
  def _input: input;
  def _inputs: inputs;
  def input: _input | [_inputs];
  def inputs: _inputs | [_inputs];`;

// jq counts a line's end before or after its value, as its buffer falls. The empty lines make both give one record.
const EVENTS = `
  def _tell: "${MARK}\\(tojson)${MARK}" | stderr | empty;
  def _text: if type == "string" then . else tojson end;
  def _record: ((input_line_number + 1) / 2 | floor) - 1;
  def _halt: halt;
  def _halt_error($status): halt_error($status);
  def halt: (["halt"] | _tell), _halt;
  def halt_error($status):
    if $status | type != "number" then _halt_error($status)
    else (["exit", $status, if type == "string" then . elif . == null then "" else "\\(tojson)\\n" end] | _tell), _halt
    end;
  def halt_error: halt_error(5);`;

const SURROUNDINGS = `
  def env: $ENV;
  def _file: _record as $record | last($_header.files[] | select(.before < $record));
  def input_filename: first(_file.name, null);
  def input_line_number: $_header.lines[_record];`;

// The engine's C library fails on %Z, and takes local time for UTC in %z and %s.
const TIME = `
  def _put($code; $text): split("%%") | map(split($code) | join($text)) | join("%%");
  def _offset: floor | (localtime | mktime) - .;
  def _hhmm: (if . < 0 then "-" else "+" end) + (fabs | strftime("%H%M"));
  def _is_time: type == "number" or (try (mktime | true) catch false);
  def _strftime($format): strftime($format);
  def _strflocal($format): strflocaltime($format);
  def strftime($format): _strftime($format | if type == "string" then _put("%Z"; "UTC") end);
  def strflocaltime($format):
    if ($format | type != "string") or (_is_time | not) then _strflocal($format)
    else
      (if type == "number" then floor else mktime | . - (. - _offset | _offset) end) as $time
      | ($time | _offset) as $offset
      | ($_header.zones["\\($offset)"] // ($offset | _hhmm | rtrimstr("00"))) as $zone
      | _strflocal($format | _put("%Z"; $zone) | _put("%z"; $offset | _hhmm) | _put("%s"; "\\($time)"))
    end;`;

/** It describes the program and does nothing, but may stand only at the very start. */
const MODULE_DIRECTIVE = /^(?:\s|#.*\n)*module\b[^]*?\}[\s)]*;/;

export const withoutDirective = (program: string): string =>
  program.replace(MODULE_DIRECTIVE, (directive) => directive.replace(/.+/g, ""));

export interface HarnessPlan {
  /** The variables to bind. */
  readonly names: readonly string[];
  readonly start: Start;
  readonly stream: boolean;
  /** Whether to go on with the next record after an error. */
  readonly keepGoing: boolean;
}

/** For jq with `--null-input`. `program` must compile by itself. Its lines keep their numbers, for `$__loc__`. */
export function harness(program: string, { names, start, stream, keepGoing }: HarnessPlan): string {
  const before = `(input${stream ? "[1]" : ""} | fromjson) as $_header
    | $_header.args as $ARGS | $_header.env as $ENV
    | ${names.map((name) => `$ARGS.named["${name}"] as $${name} |`).join("")}
    ${EVENTS} ${SURROUNDINGS} ${program.includes("strf") ? TIME : ""}
    ${start === "slurpOnDemand" ? SLURP_ON_DEMAND : ""}
    (["begin"] | _tell), (${STARTS[start]} | try (`;
  const after = `) catch ((["error", _record, _text] | _tell)${keepGoing ? "" : ", _halt"})), (["end"] | _tell)`;
  // A comment that ends in a backslash takes the next line too.
  return `${before.replace(/\s+/g, " ")}${withoutDirective(program)}\n\n${after}`;
}

/** With `isCut`, the input ends in a syntax error, so that no program takes a part of the records for all. */
export function harnessInput(
  header: string,
  records: readonly string[],
  isCut: boolean,
  start: Start,
): string {
  const spare = start === "slurpOnDemand" ? "[]" : "";
  return `\n${[JSON.stringify(header) + spare, ...records].join("\n\n")}\n${isCut ? "]\n" : "\n\n"}`;
}

/** Whether an error is the one that ends a cut input. */
export const isCutError = (reason: string): boolean =>
  /^Unmatched '\]' at (the top-level at )?line /.test(reason);

/** The events of a run, and what `debug` and `stderr` wrote among them. */
export function readEvents(stderr: string): { events: Event[]; messages: string } {
  const pieces = stderr.split(MARK).slice(0, -1);
  return {
    events: pieces.filter((_, index) => index % 2 === 1).map((text) => JSON.parse(text) as Event),
    messages: pieces.filter((_, index) => index % 2 === 0).join(""),
  };
}
