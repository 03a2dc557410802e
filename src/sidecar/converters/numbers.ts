import type { HelperCall } from "../../model/converter.js";
import type { Json, JsonKind } from "../../model/json.js";
import { quoted } from "../../model/text.js";
import {
  call,
  infallible,
  NUMBER_OR_TEXT,
  textOption,
  writerFor,
  type BuiltIn,
  type BuiltInOption,
  type Conversion,
} from "./built-in.js";

const SEPARATORS: Record<string, BuiltInOption> = {
  decimal: { description: 'What stands before the fraction. The default is ".".', type: "string" },
  group: { description: "What stands between groups of three digits.", type: "string" },
};

/** How text spells a number. */
type Spelling = Record<"read" | "write", HelperCall>;

export const number: BuiltIn = {
  description: "A number or numeric text, as a number.",
  options: SEPARATORS,
  appliesTo: NUMBER_OR_TEXT,
  resolve(options, wire) {
    const marks = separatorsOf(options);
    if (typeof marks === "string") return marks;
    const spelling = marks
      ? { read: call("localNumber", ...marks), write: call("writeLocalNumber", ...marks) }
      : { read: call("looseNumber"), write: call("writeNumberText") };
    return spelled(spelling, call("finite"), wire);
  },
};

export const integer: BuiltIn = {
  description: "A safe integer or its text, as a number. A fraction is refused.",
  options: {
    ...SEPARATORS,
    radix: { description: "The base of the text, from 2 to 36.", type: "integer" },
  },
  appliesTo: NUMBER_OR_TEXT,
  resolve(options, wire) {
    const spelling = integerSpelling(options);
    if (typeof spelling === "string") return spelling;
    return spelled(spelling, call("writeLooseInteger"), wire);
  },
};

export const bigint: BuiltIn = {
  description: "An integer of any size or its text, as a bigint.",
  appliesTo: NUMBER_OR_TEXT,
  resolve: (_, wire) => ({
    type: "bigint",
    read: call("bigint"),
    digits: "big",
    ...writerFor(wire, { number: call("writeBigint"), string: infallible("writeBigintText") }),
  }),
};

export const decimal: BuiltIn = {
  description: "A number or its text, as a string that keeps every digit.",
  appliesTo: NUMBER_OR_TEXT,
  resolve: (_, wire) => ({
    type: "string",
    read: call("decimal"),
    digits: "all",
    ...writerFor(wire, { number: call("writeDecimal"), string: call("writeDecimalText") }),
  }),
};

function spelled(
  { read, write }: Spelling,
  writeNumber: HelperCall,
  wire: readonly JsonKind[],
): Conversion {
  // Options describe text, so they imply it where the wire tells nothing.
  const otherwise = read.args.length > 0 ? "string" : "number";
  const writer = writerFor(wire, { number: writeNumber, string: write }, otherwise);
  return { type: "number", read, ...writer };
}

function integerSpelling(options: Record<string, Json>): Spelling | string {
  const { radix } = options;
  const marks = separatorsOf(options);
  if (typeof marks === "string") return marks;
  if (typeof radix === "number") {
    if (radix < 2 || radix > 36) return `radix cannot be ${radix}. Use a base from 2 to 36.`;
    if (marks) return "radix does not go with decimal or group. Keep one or the other.";
    return { read: call("radixInteger", radix), write: call("writeIntegerText", radix) };
  }
  return marks
    ? { read: call("localInteger", ...marks), write: call("writeLocalInteger", marks[1]) }
    : { read: call("looseInteger"), write: call("writeIntegerText") };
}

function separatorsOf(
  options: Record<string, Json>,
): [point: string, group: string] | string | undefined {
  for (const name of Object.keys(SEPARATORS)) {
    const mark = textOption(options, name);
    if (mark !== undefined && !/^[^\d+-]$/u.test(mark)) {
      return `${name} cannot be ${quoted(mark)}. Use one character that is no digit or sign.`;
    }
  }
  const point = textOption(options, "decimal") ?? ".";
  const group = textOption(options, "group") ?? "";
  if (point === group) {
    const other = point === "," ? "." : ",";
    return `decimal and group are both ${quoted(point)}. Set decimal to another mark, such as "${other}".`;
  }
  return point === "." && group === "" ? undefined : [point, group];
}
