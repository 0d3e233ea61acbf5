import { BodyError, readBody } from "jsonxs/http";
import { expect } from "vitest";

export const post = (body, headers = {}, init = {}) =>
  new Request("http://localhost/", {
    method: "POST",
    body,
    duplex: "half",
    headers: { "content-type": "application/json", ...headers },
    ...init,
  });

export async function refusal(source, options?) {
  const error = await readBody(source, options).catch((error) => error);
  expect(error).toBeInstanceOf(BodyError);
  return error;
}
