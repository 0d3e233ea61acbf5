// jsonxs/http: JSON bodies of requests and responses, with web standards only.
export { BodyError } from "./error.js";
export { jsonBody } from "./middleware.js";
export { type BodyOptions, readBody, readBytes } from "./read-body.js";
export { jsonResponse } from "./response.js";
