import fc from "fast-check";

/** JSON texts that take a value's place. Some are numbers that a double does not hold. */
const REPLACEMENTS = [
  ...["null", "true", "0", "-1", "1.5", '""', '"-"', '"x"', '"12"', '"card"', "[]", "{}", "[[1]]"],
  ...['{"kind":"new"}', '{"a":1,"a":2}', "9007199254740993", "9007199254740993.5", "1e400", "1e20"],
];

/** Edits to a payload: each picks a value by its position, and replaces, removes or repeats it, or adds a key. */
export const edits = fc.array(
  fc.record({
    position: fc.nat(),
    action: fc.constantFrom("replace", "replace", "replace", "remove", "repeat", "addKey"),
    text: fc.constantFrom(...REPLACEMENTS),
  }),
  { minLength: 1, maxLength: 3 },
);

const countValues = (value) =>
  typeof value === "object" && value !== null
    ? Object.values(value).reduce((sum, item) => sum + countValues(item), 1)
    : 1;

/** The JSON text of a payload after some edits. */
export function mutated(payload, list) {
  const count = countValues(payload);
  let position = 0;
  const print = (value, label) => {
    const own = position++;
    const { action, text } = list.find((edit) => edit.position % count === own) ?? {};
    let printed = JSON.stringify(value);
    if (Array.isArray(value)) printed = `[${value.flatMap((item) => print(item, ""))}]`;
    else if (typeof value === "object" && value !== null) {
      const members = Object.entries(value).flatMap(([key, item]) =>
        print(item, `${JSON.stringify(key)}:`),
      );
      printed = `{${action === "addKey" ? [...members, `"added":${text}`] : members}}`;
    }
    if (action === "remove" && own > 0) return [];
    if (action === "repeat" && own > 0) return [label + printed, label + text];
    return [label + (action === "replace" ? text : printed)];
  };
  return print(payload, "")[0];
}
