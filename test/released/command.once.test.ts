import { bytes, colours, fileNamed, isHelp, pinCommands, switches } from "./command-lines.js";
import { SHOP } from "./samples.js";

const FILES = {
  "shop.json": SHOP,
  "log.ndjson": '{"n": 1}\n{"n": oops}\n{"n": 3}\n',
  "lenient.json": "{b: 'é€/\\q', a: [3.14159], a: [NaN], /* why */}",
  "schema.json": '{"definitions": {"day": {"format": "date"}}, "required": ["name"]}',
  "typo.json": '{"requried": []}',
};

// Every flag that subcommands share, set so that the later one of each pair undoes the earlier.
const INPUT = `--format json --limit 9 --max-size 999 --max-depth 9 --duplicate-keys last --invalid-unicode error --non-finite error --backend auto --no-allow-nonref --allow-nonref ${switches("relaxed loose allow-barekey allow-singlequote allow-bignum allow-tags shrink")}`;
const OUTPUT = `--path /books/* --indent-length 2 --digits 3 --dates iso --no-final-newline --final-newline ${switches("color pretty indent space-before space-after ascii latin1 escape-slash canonical unbox allow-unknown allow-blessed convert-blessed convert-blessed-universally")}`;
const ON_RECORDS = [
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

const LINES = [
  ...ON_RECORDS.flatMap((command) => [
    [`${command} ${INPUT} ${OUTPUT}`, '{"books": [{"n": [1, "é"]}]}'],
    [`${command} --ndjson --keep-going log.ndjson`],
  ]),
  [`validate ${INPUT} shop.json`],
  ["validate --ndjson log.ndjson"],
  ["validate --schema schema.json shop.json"],
  ["validate --schema schema.json --reference #/definitions/day --draft 7 --formats", '"never"'],
  ["validate --schema typo.json --strict shop.json"],
  ["pretty shop.json"],
  ["pretty --indent --indent-length 4 --space-before --no-final-newline -", '{"b":1.50,"2":["\\u00e9"]}'],
  ["minify missing.json shop.json"],
  [
    "minify --relaxed --loose --allow-barekey --allow-singlequote --non-finite literal --duplicate-keys first --digits 2 --unbox --canonical --latin1 --escape-slash lenient.json",
  ],
  ["minify --format seq --limit 2", "\x1e[ 1 ]\n\x1e2\n\x1e3\n"],
  ["minify --max-depth 1", "[[1]]"],
  ["minify --max-size 2", "[1]"],
  ["minify --unknown-flag"],
  ["get -r --raw-output /name shop.json"],
  ["get --indent --ascii /0", '[{"é": 9007199254740993}]'],
  ["get /none shop.json"],
  ["jsonpath -r --raw-output $..title shop.json"],
  ["jsonpath --paths $..price shop.json"],
  ["jsonpath $[ shop.json"],
  ["jmespath -r --raw-output --format values to_string(sum(@))", "[1, 2][3]"],
  ["rpath -r --raw-output //title shop.json"],
  ["jq -n --null-input -r --raw-output --arg a x --argjson b [1.50] $a,$b"],
  ["jq -s --slurp -S --sorted --pretty -c --compact-output .", '{"b": 1, "a": 2} 3'],
  ["jq --stream --seq .", "[1]"],
  ["paths shop.json"],
  ["", '{"b": 1.50, "a": []}'],
  ["-t ndjson", "[1.50, {}]"],
  ["convert -v -f ndjson -e _.n++ -t json", '{"n": 1}\n{"n": 2, "id": 9007199254740993}\n'],
  ["convert --verbose --from string --eval _=_.toUpperCase() --to string", "abc"],
  ["convert -f none -t json-utf-8"],
  ["convert -f json -t none", "[1]"],
  ["convert -t json-pretty", Buffer.from('["é"]', "utf16le")],
];

const shopFile = fileNamed("shop.json");
const isVersion = ({ stdout }) => /^\d+\.\d+\.\d+\S*\n$/.test(stdout);

const OBSERVED = [
  ["pretty -w --write shop.json", "", shopFile],
  ["minify -w --write shop.json", "", shopFile],
  ["minify --color", '["a"]', colours],
  ...["16le", "16be", "32le", "32be"].map((form) => [`convert -t json-utf-${form}`, '"é"', bytes]),
  ...["-V", "--version"].map((line) => [line, "", isVersion]),
  ...["-h", "--help", "help get"].map((line) => [line, "", isHelp]),
  ...[...ON_RECORDS, "validate"].map((command) => [`${command} -h --help`, "", isHelp]),
];

pinCommands("command", FILES, [...LINES, ...OBSERVED]);
