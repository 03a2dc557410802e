import { transformSync } from "esbuild";

export type Mappers = Readonly<Record<string, (input: unknown) => unknown>>;

/** Runs a generated module. `neighbours` are the files that it imports, by name. */
export function loadModule(
  code: string,
  neighbours: Readonly<Record<string, string>> = {},
): Mappers {
  const module = { exports: {} };
  const require = (path: string): Mappers => {
    const text = neighbours[`${path.replace(/^\.\/|\.[jt]s$/g, "")}.ts`];
    if (text === undefined) throw new Error(`The module imports ${path}, which was not given`);
    return loadModule(text, neighbours);
  };
  const compiled = transformSync(code, { loader: "ts", format: "cjs", target: "es2022" }).code;
  new Function("module", "require", compiled)(module, require);
  return { ...module.exports };
}

export function mapper(mappers: Mappers, name: string): (input: unknown) => unknown {
  const found = mappers[name];
  if (!found) throw new Error(`The module does not export ${name}`);
  return found;
}

export function isMappingError(error: unknown): boolean {
  return error instanceof Error && error.name === "MappingError";
}

/** Whether a parser accepts a text. Any error but a `MappingError` is a fault of the module. */
export function accepts(parse: (text: string) => unknown, text: string): boolean {
  try {
    parse(text);
    return true;
  } catch (error) {
    if (isMappingError(error)) return false;
    throw error;
  }
}
