// Node runs these hooks on a thread of their own, so they are built as a file of their own.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";

export interface CompiledModule {
  readonly source: string;
  /** The URL of each of its imports that is one of the user's files. */
  readonly imports: ReadonlyMap<string, string>;
}

const modules = new Map<string, CompiledModule>();

export const initialize: InitializeHook<ReadonlyMap<string, CompiledModule>> = (compiled) => {
  for (const [url, module] of compiled) modules.set(url, module);
};

export const resolve: ResolveHook = (specifier, context, next) => {
  const url = modules.get(context.parentURL ?? "")?.imports.get(specifier) ?? specifier;
  return modules.has(url) ? { url, shortCircuit: true } : next(url, context);
};

export const load: LoadHook = (url, context, next) => {
  const source = modules.get(url)?.source;
  return source === undefined
    ? next(url, context)
    : { source, format: "module", shortCircuit: true };
};
