import { createDocument, type Document } from "./document.ts";
import { createRandom, type Random } from "./random.ts";

const MESSAGE =
  '{"method":"chat.send","params":["room-42","see you at the old station at six"],"id":1207,"ok":true,"at":[52.5,13.4,-1]}\n';

const timestamp = (random: Random) => new Date(1_700_000_000_000 + random.int(0, 3e10)).toISOString();

/** One record as a web API would send it: nested, with optional members. */
export const apiRecord = (random: Random, index: number) => ({
  id: 100_000 + index,
  uuid: [8, 4, 4, 4, 12].map(random.hex).join("-"),
  name: random.words(2),
  email: `${random.words(2, ".")}@example.com`,
  active: random.chance(0.8),
  balance: random.int(0, 999_999) / 100,
  createdAt: timestamp(random),
  manager: random.chance(0.3) ? null : random.int(1, 5000),
  address: {
    street: `${random.int(1, 200)} ${random.words(2)}`,
    city: random.pick(["Lyon", "Osaka", "Leeds", "São Paulo", "Austin", "Zürich", "Perth", "Turin"]),
    zip: String(random.int(10_000, 99_999)),
  },
  tags: random.list(random.int(0, 4), () => random.words(1)),
  orders: random.list(random.int(0, 3), () => ({
    sku: random.hex(8),
    quantity: random.int(1, 9),
    price: random.int(100, 20_000) / 100,
  })),
  ...(random.chance(0.25) && { note: random.words(random.int(5, 20)) }),
});

/** One line of a server's log: flat, mostly short strings, now and then a stack trace. */
export const logRecord = (random: Random) => ({
  time: timestamp(random),
  level: random.pick(["info", "info", "info", "debug", "warn"]),
  host: `web-${random.int(1, 40)}`,
  method: random.pick(["GET", "GET", "POST", "PUT"]),
  path: `/${random.words(2, "/")}/${random.int(1, 99_999)}`,
  status: random.pick([200, 200, 200, 204, 404, 500]),
  duration: random.int(1, 900_000) / 1000,
  traceId: random.hex(32),
  message: random.words(random.int(3, 12)),
  ...(random.chance(0.05) && {
    stack: random.list(6, () => `at "${random.words(2, ".")}":${random.int(1, 400)}`).join("\n\t"),
  }),
});

function article(random: Random, id: number) {
  const sentence = () =>
    random.chance(0.1) ? `"${random.words(6)}."` : `${random.words(random.int(6, 24))}.`;
  const paragraph = () => random.list(random.int(3, 8), sentence).join(" ");
  return { id, title: random.words(5), body: random.list(random.int(4, 20), paragraph).join("\n\n") };
}

function cjkPost(random: Random, id: number) {
  const character = () => (random.chance(0.6) ? random.int(0x4e00, 0x6fff) : random.int(0x3041, 0x3093));
  const phrase = (length: number) => String.fromCodePoint(...random.list(length, character));
  const sentences = random.list(random.int(1, 6), () => phrase(random.int(8, 30))).join("。");
  const text = sentences + (random.chance(0.2) ? "🙂" : "。");
  return { id, author: phrase(3), title: phrase(random.int(5, 14)), text, likes: random.int(0, 5000) };
}

// Written as text, because an object would move its integer keys ahead of "15.2".
function integerKeyedMaps(random: Random) {
  const series = random.list(16, () => {
    let version = random.int(2, 12);
    return random.list(random.int(50, 150), () =>
      random.chance(0.12) ? `${version++}.${random.int(1, 6)}` : String(version++),
    );
  });
  const member = (key: string) => `"${key}":"${random.pick(["y", "y", "y", "n", "n", "a x"])}"`;
  return `[${random.list(2000, () => `{${random.pick(series).map(member).join(",")}}`).join(",")}]`;
}

/** Series by year, with gaps: integer keys that start far from zero. */
function yearlySeries(random: Random, id: number) {
  const first = random.pick([1960, 1960, 1970, 1990]);
  const step = random.pick([1, 1, 2, 5]);
  const years = random.list(Math.ceil((2024 - first) / step), (index) => first + index * step);
  const known = random.chance(0.7) ? years : years.filter(() => random.chance(0.8));
  return { id, values: Object.fromEntries(known.map((year) => [year, random.int(0, 99_999) / 10])) };
}

/** Records of 80 to 100 keys. Each of the 60 variants leaves out other optional keys. */
function wideRecords(random: Random) {
  const kinds = [
    () => random.int(0, 99_999),
    () => random.words(2),
    () => `https://example.com/${random.words(2, "/")}`,
    () => random.chance(0.5),
    () => (random.chance(0.5) ? null : timestamp(random)),
  ];
  const fields = random.list(100, (index) => ({
    key: `${random.words(2, "_")}_${index}`,
    make: random.pick(kinds),
    isOptional: index % 5 === 4,
  }));
  const variants = random.list(60, () =>
    fields.filter(({ isOptional }) => !isOptional || random.chance(0.5)),
  );
  const record = () => Object.fromEntries(random.pick(variants).map(({ key, make }) => [key, make()]));
  return JSON.stringify(random.list(400, record));
}

/** Maps keyed by ids. Each copy has its own serial number stamped into every key. */
function freshIds(name: string, random: Random) {
  const stamp = "########";
  const entry = () => [stamp + random.hex(12), { count: random.int(0, 999), state: random.words(1) }];
  const maps = random.list(100, () => Object.fromEntries(random.list(random.int(5, 150), entry)));
  const template = createDocument(name, JSON.stringify(maps));
  const offsets = Array.from(template.text.matchAll(new RegExp(stamp, "g")), (match) => match.index);
  let serial = 0xa000_0000;
  function fresh(): Document {
    const bytes = new Uint8Array(template.bytes);
    const digits = new TextEncoder().encode((serial++).toString(16));
    for (const offset of offsets) bytes.set(digits, offset);
    return createDocument(name, bytes, { fresh });
  }
  return fresh();
}

const mixedNumber = (random: Random) =>
  random.chance(0.5) ? random.int(-1000, 100_000) : random.int(-1e6, 1e6) / 1000;

const fromText = (make: (random: Random) => string) => (name: string, random: Random) =>
  createDocument(name, make(random));
const listOf = (length: number, make: (random: Random, index: number) => unknown) =>
  fromText((random) => JSON.stringify(random.list(length, (index) => make(random, index))));

const GENERATORS = {
  "API records": listOf(2500, apiRecord),
  logs: listOf(4000, logRecord),
  floats: listOf(1000, (random) => random.list(50, () => (random.float() - 0.5) * 10 ** random.int(0, 4))),
  "long text": listOf(150, article),
  CJK: listOf(3000, cjkPost),
  "integer keys": fromText(integerKeyedMaps),
  "fresh ids": freshIds,
  "mixed numbers": listOf(5000, (random) => random.list(random.int(2, 40), () => mixedNumber(random))),
  "120-byte message": fromText(() => MESSAGE),
  "wide records": fromText(wideRecords),
  "sparse integer keys": listOf(2500, yearlySeries),
};

/** The generated documents whose names `wanted` accepts. */
export const generatedDocuments = (wanted: (name: string) => boolean = () => true) =>
  Object.entries(GENERATORS).flatMap(([name, generate], index) =>
    wanted(name) ? [generate(name, createRandom(index + 1))] : [],
  );
