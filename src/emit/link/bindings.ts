import { distinctBy, groupBy } from "../../model/collections.js";
import { compareText } from "../../model/text.js";
import type { ImportBinding } from "../context/imports.js";
import { builders, fitsLine, layOut } from "../syntax/doc.js";
import { stringLiteral } from "../syntax/text.js";

const { group, ifBreak, indent, join, line } = builders;

/** One statement for each file that the names come from. */
export function printBindings(
  keyword: "import" | "export",
  bindings: readonly ImportBinding[],
): string {
  const sorted = bindings.toSorted(
    (a, b) =>
      compareText(a.from, b.from) ||
      Number(b.isValue) - Number(a.isValue) ||
      compareText(a.name, b.name),
  );
  // A name that is used as a value and as a type is imported once, as a value.
  const files = groupBy(
    distinctBy(sorted, ({ local }) => local),
    ({ from }) => from,
  );
  const statements = [...files].map(([from, own]) => {
    const onlyTypes = own.every((binding) => !binding.isValue);
    const names = own.map(
      ({ name, local, isValue }) =>
        `${isValue || onlyTypes ? "" : "type "}${name}${local === name ? "" : ` as ${local}`}`,
    );
    const start = `${keyword} ${onlyTypes ? "type " : ""}{`;
    const end = `} from ${stringLiteral(from)};`;
    const flat = `${start} ${names.join(", ")} ${end}`;
    if (fitsLine(flat, 0) || names.length === 1) return flat;
    const list = indent([line, join([",", line], names), ifBreak(",")]);
    return layOut(group([start, list, line, end]), 0);
  });
  return statements.join("\n");
}
