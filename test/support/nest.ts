/** `inner` inside `depth` containers. */
export function nest(depth, inner, wrap = (value) => [value]) {
  let value = inner;
  for (let i = 0; i < depth; i++) value = wrap(value, i);
  return value;
}
