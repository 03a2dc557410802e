import { formatPlace } from "../../model/diagnostic.js";
import { coloursFor, printable } from "../terminal.js";
import type { MismatchGroup } from "./tally.js";

const LABELS = {
  error: "mismatch",
  leftOut: "left out",
  unknownKey: "dropped",
  lostDigits: "rounded",
  firstValue: "new",
};

export function describeGroup({ kind, path, count, message, first, rule }: MismatchGroup): string {
  const { bold, dim, red, yellow } = coloursFor("stdout");
  const label = (kind === "error" ? red : yellow)(LABELS[kind].padEnd(8));
  const where = `(${count === 1 ? "once, at" : `${count} times, first at`} ${formatPlace(first)})`;
  const remedy =
    rule === undefined ? "" : `\n          To accept it, add to "rules": ${printable(rule)}`;
  return `${label}  ${bold(printable(path))}: ${printable(message)} ${dim(printable(where))}${remedy}`;
}
