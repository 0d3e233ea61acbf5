// jsonxs/http: JSON bodies of requests and responses, on web standards.
export { BodyError } from "./error.js";
export { jsonBody } from "./middleware.js";
export { type BodyOptions, readBody, readBytes } from "./read-body.js";
export { jsonResponse } from "./response.js";
