import { bytes, colours, fileNamed, isHelp, pinCommands, switches } from "../command-lines.js";
import { SHOP } from "../samples.js";

const FILES = {
  "shop.json": SHOP,
  "old.json": '{"n": 1.10, "id": 9007199254740993}\n',
  "new.json": '{"id": 9007199254740993, "n": 1.20}\n',
  "config.json": '{\n  "port": 80, // Behind the proxy.\n  "debug": false,\n}\n',
  "changes.json": '[{"op": "replace", "path": "/n", "value": 2.50}]',
  "api.json": '{"components": {"schemas": {"Name": {"type": "string", "nullable": true}}}}',
  "lenient.json5": "{port: 0x50}",
  "program.jq": ".name",
};

// The flags that every subcommand gained, and all that the new subcommands share with the older ones.
const NEW_INPUT = `--proto-keys keep ${switches("json5 allow-partial")}`;
const INPUT = `${NEW_INPUT} --max-size 999 --max-depth 9 --duplicate-keys last --invalid-unicode error --non-finite error --backend auto --no-allow-nonref --allow-nonref ${switches("relaxed loose allow-barekey allow-singlequote allow-bignum allow-tags shrink")}`;
const OUTPUT = `--digits 3 --dates iso ${switches("color ascii latin1 escape-slash canonical unbox allow-unknown allow-blessed convert-blessed convert-blessed-universally")}`;
const LAYOUT = `--indent-length 2 --no-final-newline --final-newline ${switches("pretty indent space-before space-after")}`;
const WRITERS = [
  "pretty",
  "minify",
  "get /n",
  "jsonpath $.n",
  "jmespath n",
  "jq .n",
  "rpath /n",
  "paths",
  "convert",
];
const EDITS = ["set /n 2.50", "remove /n", "patch changes.json"];
const UNSORTED = '{"n": {"b": 1.50, "a": []}}';

pinCommands("3697a00/command", FILES, [
  ...WRITERS.map((command) => [`${command} ${NEW_INPUT} --tab --sort-keys`, UNSORTED]),
  [`validate ${NEW_INPUT} shop.json`],
  ["validate --schema api.json --draft openapi-3.0 --reference #/components/schemas/Name", "null"],
  ["shop.json"],
  ["pretty --indent 4", UNSORTED],
  ["minify --json5", "{a: .5}"],
  ["minify lenient.json5"],
  ["get --allow-partial /a", '{"a": ["b'],
  ["minify --proto-keys error", '{"__proto__": 1}'],
  ...["pretty", "minify"].flatMap((command) => [
    [`${command} --check old.json`],
    [`${command} --check`, "1\n"],
    [`${command} --keep-comments --sort-keys config.json`],
  ]),

  ...EDITS.flatMap((command) => [
    [`${command} ${INPUT} ${OUTPUT} --format json old.json`],
    [`${command} --tab --sort-keys old.json`],
    [`${command} --indent 1 old.json`],
    [`${command} --ndjson`, '{"n": 1, "m": 1.0}\n{"n": 2}\n'],
    [`${command} -w --write old.json`, "", fileNamed("old.json")],
  ]),
  ["set /port 81 config.json"],
  ["set /n oops old.json"],
  ['patch --merge {"port":81,"debug":null} config.json'],
  ['patch [{"op":"test","path":"/n","value":0}] old.json'],
  [`diff ${INPUT} ${OUTPUT} ${LAYOUT} old.json new.json`],
  ["diff --tab --sort-keys old.json new.json"],
  ["diff old.json -", FILES["old.json"]],
  ["diff old.json missing.json"],

  ["jq -R --raw-input -j --join-output .", "a\nb\n"],
  ["jq -f --from-file program.jq -a --ascii-output shop.json"],
  ["jq -e --exit-status .none shop.json"],
  ["jq -e empty shop.json"],
  ["jq --raw-output0 .books[].title shop.json"],
  ["jq -n $ARGS.positional --args a 1"],
  ["jq -n $ARGS.positional --jsonargs [1] 2"],
  ["jq -n --slurpfile a old.json --rawfile b program.jq $a,$b"],
  ["jq -n [inputs.n] old.json new.json"],
  ["jq -C --color-output .", '["a"]', colours],
  ["jq -M --monochrome-output .", '["a"]', colours],

  ["convert -f yaml -t ndjson", "id: 12345678901234567890123\nprice: 1.50\ntags: [a, true]\n"],
  ["convert -t yaml", '{"id": 12345678901234567890123, "tags": ["a", "no"]}'],
  ["convert -t cbor", '{"id": 18446744073709551616, "tags": ["a", 1]}', bytes],
  ["convert -f cbor -t json", Buffer.from("a1616182016162", "hex")],
  ["convert -t csv", '[{"name": "=A1", "n": -1.50}, {"name": "Lee, Ann", "tags": [1]}]'],
  ["convert -t ndjson -e $_.stock++", '{"price": 1.50, "stock": 2}'],

  ...[...WRITERS, "validate"].map((command) => [`${command} --help-all`, "", isHelp]),
  ...[...EDITS, "diff"].map((command) => [`${command} -h --help --help-all`, "", isHelp]),
]);
