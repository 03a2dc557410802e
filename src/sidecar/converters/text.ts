import type { Json, JsonKind } from "../../model/json.js";
import { quoted } from "../../model/text.js";
import {
  ANY_SCALAR,
  call,
  infallible,
  TEXT,
  textOption,
  type BuiltIn,
  type Conversion,
} from "./built-in.js";

export const string: BuiltIn = {
  description: "Text, a number or a boolean, as a string. It is always written as text.",
  appliesTo: ANY_SCALAR,
  resolve: () => ({ type: "string", read: call("looseString"), digits: "big" }),
};

export const boolean: BuiltIn = {
  description: 'true, "true", 1 and their opposites, or values of your choice, as a boolean.',
  options: {
    truthy: { description: "The values that mean true. The first is written.", type: "scalars" },
    falsy: { description: "The values that mean false. The first is written.", type: "scalars" },
  },
  appliesTo: ANY_SCALAR,
  resolve: ({ truthy, falsy }, wire) =>
    truthy === undefined && falsy === undefined
      ? looseBoolean(wire)
      : codedBoolean(Array.isArray(truthy) ? truthy : [], Array.isArray(falsy) ? falsy : []),
};

export const split: BuiltIn = {
  description: "Text with a separator, as an array of strings. Empty text is an empty array.",
  options: {
    separator: { description: 'What stands between elements. The default is ",".', type: "string" },
  },
  appliesTo: TEXT,
  resolve(options) {
    const separator = textOption(options, "separator") ?? ",";
    if (separator === "") return 'separator cannot be empty. Use text such as ",".';
    return {
      type: "string[]",
      read: call("splitText", separator),
      write: call("writeSplitText", separator),
    };
  },
};

export const base64: BuiltIn = {
  description: "Base64 text as a Uint8Array. URL-safe and unpadded text are read too.",
  appliesTo: TEXT,
  resolve: () => ({
    type: "Uint8Array",
    read: call("base64Bytes"),
    write: infallible("writeBase64"),
  }),
};

function looseBoolean(wire: readonly JsonKind[]): Conversion {
  const writes = ANY_SCALAR.find((kind) => wire.includes(kind)) ?? "boolean";
  const write = {
    boolean: undefined,
    number: infallible("writeBooleanNumber"),
    string: infallible("writeBooleanText"),
  }[writes];
  return { type: "boolean", read: call("looseBoolean"), write, writes };
}

function codedBoolean(truthy: Json[], falsy: Json[]): Conversion | string {
  const [[yes], [no], codes] = [truthy, falsy, [...truthy, ...falsy]];
  if (yes === undefined || no === undefined) {
    return "truthy and falsy go together. Give each a value, as in truthy: [Y], falsy: [N].";
  }
  if (codes.includes(null)) {
    return "null never reaches a converter. Remove it from truthy and falsy.";
  }
  const shared = truthy.find((code) => falsy.includes(code));
  if (shared !== undefined) return `${quoted(shared)} is both truthy and falsy. Keep it in one.`;
  const writes = ANY_SCALAR.find((kind) => typeof yes === kind && typeof no === kind);
  if (writes === undefined) {
    return `${quoted(yes)} and ${quoted(no)} would be written, but differ in kind. Start truthy and falsy with values of one kind.`;
  }
  return {
    type: "boolean",
    reads: ANY_SCALAR.filter((kind) => codes.some((code) => typeof code === kind)),
    read: call("codedBoolean", truthy, falsy),
    write: call("writeCodedBoolean", yes, no),
    writes,
  };
}
