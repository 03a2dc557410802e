import type { ExportRequest } from "../model/host.js";
import { isJsonObject, type JsonObject } from "../model/json.js";
import { offerNames } from "../model/text.js";
import { BUILT_INS } from "./converters/index.js";
import {
  described,
  either,
  integer,
  list,
  matching,
  scalar,
  settings,
  text,
  validate,
  type Spec,
} from "./spec.js";

/** Unlike the other built-ins, this one holds a whole type, so `rules/` implements it. */
export const EMBEDDED_JSON = "json";

const DESCRIPTIONS = new Map([
  ...Object.entries(BUILT_INS).map(([name, { description }]) => [name, description] as const),
  [EMBEDDED_JSON, "JSON inside a string, read as its inferred type."],
]);
const NAMES = [...DESCRIPTIONS.keys()];
const USER_EXPORT = /^.+#[^#/]+$/;
const OPTION_SPECS = { string: text, integer, scalars: list(scalar) };

export const isUserExport = (reference: string): boolean => USER_EXPORT.test(reference);

export const userExport = matching(
  USER_EXPORT,
  "a file and its export, such as ./upgrade.ts#fromV1",
);

const converterName: Spec<string> = {
  schema: {
    anyOf: [
      ...NAMES.map((name) => ({ const: name, description: DESCRIPTIONS.get(name) ?? "" })),
      userExport.schema,
    ],
  },
  kinds: ["string"],
  expected: "a converter's name",
  inspect(value, path, report) {
    const name = String(value);
    if (NAMES.includes(name) || isUserExport(name)) return;
    const remedy = /[./]/.test(name)
      ? ` Name the export too: ${name}#name.`
      : `${offerNames(name, NAMES, Infinity)} Your own is named as ./file.ts#export.`;
    report(path, `Unknown converter "${name}".${remedy}`);
  },
};

function optionsOf(name: string): Spec<unknown> {
  const options = Object.entries(BUILT_INS[name]?.options ?? {}).map(
    ([key, { description, type }]) =>
      [key, described<unknown>(description, OPTION_SPECS[type])] as const,
  );
  return settings(`option of ${name}`, {
    use: { ...text, schema: { const: name } },
    ...Object.fromEntries(options),
  });
}

export interface ConverterCall {
  readonly use: string;
  readonly [option: string]: unknown;
}

const converterCall: Spec<ConverterCall> = {
  schema: {
    type: "object",
    required: ["use"],
    anyOf: [
      ...NAMES.map((name): JsonObject => optionsOf(name).schema),
      settings("option", { use: userExport }).schema,
    ],
  },
  kinds: ["object"],
  expected: "{ use: name, ...options }",
  inspect(value, path, report) {
    const use = isJsonObject(value) ? value.use : undefined;
    const missing =
      'A converter with options needs "use", as in { use: date, pattern: dd.MM.yyyy }.';
    if (use === undefined) return report(path, missing);
    validate(converterName, use, [...path, "use"], report);
    if (typeof use === "string" && (NAMES.includes(use) || isUserExport(use)))
      validate(optionsOf(use), value, path, report);
  },
};

export const converter: Spec<string | ConverterCall> = either(converterName, converterCall);

export function converterNameOf(setting: string | ConverterCall): string {
  return typeof setting === "string" ? setting : setting.use;
}

/** An export of the user's, as the sidecar names it: `./file.ts#name`. */
export interface UserReference {
  readonly role: ExportRequest["role"];
  readonly reference: string;
}

export const exportKey = ({ role, reference }: UserReference): string => `${role} ${reference}`;

export function converterReference(setting: string | ConverterCall): UserReference | undefined {
  const reference = converterNameOf(setting);
  return isUserExport(reference) ? { role: "converter", reference } : undefined;
}
