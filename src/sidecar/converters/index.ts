import * as dateHelpers from "../../../templates/dates.js";
import * as numberHelpers from "../../../templates/numbers.js";
import * as textHelpers from "../../../templates/text.js";
import type { BuiltInConverter } from "../../model/converter.js";
import type { JsonKind } from "../../model/json.js";
import type { BuiltIn } from "./built-in.js";
import * as dates from "./dates.js";
import * as numbers from "./numbers.js";
import * as text from "./text.js";

interface NamedBuiltIn extends Omit<BuiltIn<BuiltInConverter>, "appliesTo"> {
  readonly appliesTo: readonly JsonKind[];
}

/** Each export of these files is a converter of that name. */
export const BUILT_INS = Object.fromEntries(
  Object.entries({ ...dates, ...numbers, ...text }).map(([name, each]) => [
    name,
    named(name, each),
  ]),
);

function named(name: string, builtIn: BuiltIn): NamedBuiltIn {
  const defaults = { origin: "builtIn", name, reads: builtIn.appliesTo, writes: "string" } as const;
  return {
    ...builtIn,
    resolve(options, wire) {
      const conversion = builtIn.resolve(options, wire);
      return typeof conversion === "string" ? conversion : { ...defaults, ...conversion };
    },
  };
}

const HELPERS: Record<string, unknown> = { ...dateHelpers, ...numberHelpers, ...textHelpers };

/** Reads a value as generated code would, and throws the MappingError that it would throw. */
export function runReader(converter: BuiltInConverter, value: unknown, digits?: string): unknown {
  const { helper, args } = converter.read;
  const read = HELPERS[helper] as (...args: unknown[]) => unknown;
  return read(value, undefined, ...(converter.digits ? [digits] : args));
}
