// The documents that the tools start with.

export const ORDER = `{
  "id": 9007199254740993,
  "customer": {"name": "Zoë Müller", "city": "Zürich"},
  "items": [
    {"label": "煎茶 🍵", "price": 12.5, "count": 2},
    {"label": "Cup", "price": 8, "count": 4},
    {"label": "Kettle", "price": 49, "count": 1}
  ],
  "rate": 0.12345678901234567890,
  "paid": true
}
`;

export const JSON5 = `// Comments, bare keys, single quotes and trailing commas
{
  name: 'tea shop',
  port: 0x1F90,
  discount: .15,
  /* No limit yet */
  regions: ['eu', 'jp',],
}
`;

export const RECIPE = `{
  "title": "Sencha for two 🍵",
  "minutes": 4,
  "steps": [
    "Boil the water and let it cool to 70 °C.",
    "Pour it over two spoons of leaves.",
    "Wait a minute, then share out every drop."
  ],
  "done": true
}
`;

export const BAD_ORDER = `{
  "customer": {"name": "Zoë Müller", "email": "zoe at home"},
  "items": [
    {"label": "煎茶 🍵", "price": -12.5},
    {"label": "Cup", "price": "8"},
    {"label": "Kettle"}
  ]
}
`;

export const ORDER_SCHEMA = `{
  "properties": {
    "customer": {"properties": {"email": {"format": "email"}}},
    "items": {
      "items": {
        "required": ["label", "price"],
        "properties": {"price": {"type": "number", "minimum": 0}}
      }
    }
  }
}`;

export const SETTINGS = `{
  // Comments, spacing and digits survive an edit.
  "shop":    "Zoë's teas",
  "account": 12345678901234567890,
  "tax":     7.70,

  "regions": ["eu", "jp"],
  "open": false, // until the stock arrives
  "draft": true
}
`;

export const PATCH = `[
  {"op": "replace", "path": "/open", "value": true},
  {"op": "add", "path": "/regions/-", "value": "us"},
  {"op": "remove", "path": "/draft"}
]`;

export const MERGE_PATCH = `{
  "open": true,
  "tax": 8.10,
  "draft": null
}`;

const record = (_, index) => ({
  id: 1000 + index,
  name: `user-${(index * 7919).toString(36)}`,
  active: index % 3 !== 0,
  score: Math.round(Math.sin(index) * 1e6) / 1e3,
  place: { city: ["Lyon", "Osaka", "São Paulo", "Leeds"][index % 4], floor: index % 40 },
  tags: ["new", "trial", "staff"].slice(index % 4),
});

export const RECORDS = JSON.stringify(Array.from({ length: 1000 }, record));
