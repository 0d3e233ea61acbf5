const ORDER = `{"id": 9007199254740993, "status": "shipped", "paid": true,
 "customer": {"name": "Zoë Müller", "city": "Zürich"},
 "items": [
   {"sku": "tea/sencha", "label": "煎茶 🍵", "price": 12.5},
   {"sku": "cup/blue", "label": "Cup", "price": 8}
 ],
 "rate": 0.12345678901234567890, "note": null}
`;

const CONFIGURATION = `{
  "target": "es2023",
  // Tick "relaxed" below to accept this comment and the last comma.
  "lib": ["es2024", "dom"],
  "strict": true,
}
`;

const record = (_, index) => ({
  id: 1000 + index,
  name: `user-${(index * 7919).toString(36)}`,
  active: index % 3 !== 0,
  score: Math.round(Math.sin(index) * 1e6) / 1e3,
  place: { city: ["Lyon", "Osaka", "São Paulo", "Leeds"][index % 4], floor: index % 40 },
  tags: ["new", "trial", "staff"].slice(index % 4),
});

/** Functions that make each sample's text, by name. */
export const SAMPLES = {
  "Big numbers": () => ORDER,
  Comments: () => CONFIGURATION,
  "10,000 records": () => JSON.stringify(Array.from({ length: 10_000 }, record)),
};
