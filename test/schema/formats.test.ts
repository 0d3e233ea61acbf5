import { expect, it, onTestFinished, vi } from "vitest";
import { JsonSchema } from "jsonxs/schema";

const fits = (format, text, draft) =>
  new JsonSchema({ format }, { formats: true, strict: true, draft }).validate(JSON.stringify(text)).valid;

it.each([
  ["time", "08:30:00+01", false],
  ["time", "00:59:60+01:00", true],
  ["time", "23:59:60+01:00", false],
  ["date-time", "2035-06-30T23:59:60Z", true],
  ["uri-template", "/{a.b}", true],
  ["uri", "http://[v7.a:b]/", true],
  ["uri", "http://example.com/[v7.a]", false],
  ["email", "a@[tag:text]", false],
  ["idn-email", "é@[tag:text]", false],
  ["idn-email", '"é\\"@"@example.com', true],
  ["idn-email", '"\\é"@example.com', false],
  ["idn-email", `${"é".repeat(60)} @example.com`, false],
  ["hostname", "r3---cache.example.com", true],
  ["url", "HTTPS://example.com/a?b#c", true],
  ["url", "ftp://example.com/", false],
  ["url", "http:///a", false],
  ["url", "", false],
  ["url", "https://example.com/a[0]?b[1]=2#c#d", true],
  ["url", "http://me@work@example.com:port/?off=5%", true],
  ["url", "http://[v7.a:b]/", true],
  ["url", "http://example.com/%zz", false],
  ["url", "http://example.com/%a", false],
  ["url", "http://example.com/a b", false],
  ["url", "http://example.com/\n", false],
  ["uri", "https://example.com/?b[1]=2", false],
  ["email", "a@[010.0.00.001]", true],
  ["email", "a@[IPv6:::ffff:010.0.0.1]", true],
  ["idn-email", "é@[010.0.0.1]", true],
  ["email", "a@[0010.0.0.1]", false],
  ["email", "a@[256.0.0.1]", false],
  ["email", "a@[::1]", false],
  ["date-time", "2024-05-01T10:00:00+0100", false],
  ["date-time", "2024-05-01T", false],
  ["duration", "PT1H30S", false],
  ["duration", "PT1H0M30S", true],
])("format %s on %j gives %s", (format, text, valid) => {
  expect(fits(format, text)).toBe(valid);
});

it.each([4, 6, 7, "2019-09", "2020-12"])("knows every format in draft %s", (draft) => {
  const names =
    `date time date-time duration email idn-email hostname idn-hostname ipv4 ipv6 uri uri-reference
    uri-template iri iri-reference url uuid json-pointer relative-json-pointer regex`.split(/\s+/);
  expect(names.filter((name) => fits(name, "( \\", draft))).toEqual([]);
});

it("refuses a host name without writing to the console", () => {
  const log = vi.spyOn(console, "log");
  onTestFinished(() => log.mockRestore());
  expect(fits("hostname", "xn--X")).toBe(false);
  expect(fits("idn-hostname", "a\u00b7b")).toBe(false);
  expect(fits("idn-email", "a@a\u00b7b")).toBe(false);
  expect(log).not.toHaveBeenCalled();
});
