import { checkerFor, payloadOf } from "../check/checker.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import type { Model, TypeNames } from "../model/model.js";
import { formatJsonPath } from "../model/selector.js";
import { quoted } from "../model/text.js";

/** A default is a wire value, and must decode like any other. */
export function checkDefaults(named: { model: Model; names: TypeNames }): Diagnostic[] {
  const fields = [...named.model.definitions.values()].flatMap(({ shape }) =>
    shape.kind === "object" ? shape.fields : [],
  );
  return fields.flatMap(({ default: value, shape, origin }) => {
    const fault =
      value === undefined
        ? undefined
        : checkerFor(named, shape)(payloadOf(value)).find((mismatch) => mismatch.kind === "error");
    if (!fault) return [];
    const where = fault.path.length > 0 ? ` at ${formatJsonPath(fault.path)}` : "";
    return [
      problem(
        `${origin?.selector}: the default ${quoted(value)} does not decode${where}: ${fault.message}. Write it as the API would send it.`,
        origin?.place,
      ),
    ];
  });
}
