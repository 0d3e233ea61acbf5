// Turns errors into what the page lists: a title, a message and, if there is a place, the editor and range to mark.
import { characterAt, indexOfPlace, textOf, tokenAt } from "./text.js";

const MOST_LISTED = 100;

const titleOf = ({ line, column, path }) => `Line ${line}, column ${column}${path ? `, at ${path}` : ""}`;

/** The errors of a schema about `text`, which the editor of that name holds. */
export function violations(errors, editor, text) {
  return errors.slice(0, MOST_LISTED).map((error) => ({
    title: titleOf(error),
    message: [error, ...(error.closest ?? [])].map(({ message }) => message).join("\n"),
    editor,
    range: tokenAt(text, indexOfPlace(text, error)),
  }));
}

function syntaxProblem(error, editor, text) {
  const range = characterAt(text, indexOfPlace(text, error));
  return { title: titleOf(error), message: error.reason, editor, range };
}

/** Classes are told by name, since importing them would fetch their entries. */
export function problemsOf(error, { source, argument }) {
  const { name, message, cause, errors, position } = error;
  if (name === "DecodeError") return [syntaxProblem(error, "input", textOf(source))];
  if (cause?.name === "DecodeError") return [syntaxProblem(cause, "argument", argument)];
  if (name === "SchemaError" && errors[0]?.line) return violations(errors, "argument", argument);
  // A query's fault that has no one place is at position 0.
  if (name === "QueryError" && (position > 0 || error.code === "SYNTAX"))
    return [{ title: name, message, editor: "argument", range: characterAt(argument, position) }];
  return [{ title: name, message }];
}
