import { groupBy } from "../model/collections.js";
import { libraries } from "../project/package-files.js";
import type { OfferedOperation } from "../schema/operations/outline.js";
import type { ApiSettings } from "../sidecar/openapi.js";
import { printable } from "./terminal.js";

const OFFER = [
  "  ## To get types for requests and replies, and only the components that they use, uncomment",
  '  ## "operations" and some of its entries. "all", "tag:name" and * choose several.',
  "  # operations:",
];

/** The `openapi` setting of a new sidecar, with the operations that are not chosen as comments. */
export function openApiLines(
  { file = "", only, operations: chosen, side }: ApiSettings,
  offered: readonly OfferedOperation[],
): string[] {
  const comment = chosen ? "    #" : "  #  ";
  const others = offered.filter(({ entry }) => !chosen?.includes(entry));
  return [
    "openapi:",
    `  file: ${scalar(file)}`,
    ...(only ? ["  only:", ...only.map((name) => `    - ${scalar(name)}`)] : []),
    ...(side === "client" ? [] : [`  side: ${side}`]),
    ...(chosen ? ["  operations:", ...chosen.map((entry) => `    - ${scalar(entry)}`)] : OFFER),
    ...[...groupBy(others, ({ tag }) => tag)].flatMap(([tag, same]) => [
      ...(tag === undefined ? [] : [`    ## tag:${oneLine(tag)}`]),
      ...same.map(
        ({ entry, route }) =>
          `${comment} - ${scalar(entry)}${entry === route ? "" : ` # ${oneLine(route)}`}`,
      ),
    ]),
  ];
}

const oneLine = (text: string): string => printable(text).replace(/\s+/g, " ");

function scalar(text: string): string {
  const plain = libraries.yaml().stringify(text, { lineWidth: 0 }).trimEnd();
  return plain === text && oneLine(text) === text ? text : JSON.stringify(text);
}
