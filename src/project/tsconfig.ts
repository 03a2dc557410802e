import path from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { cached } from "../model/collections.js";
import { libraries } from "./package-files.js";
import { foldersAbove, relativePath, statOf } from "./paths.js";

/** The TypeScript project that a file belongs to. */
export interface Tsconfig {
  /** Absolute. */
  readonly file: string;
  /** With those that it extends. */
  readonly options: NonNullable<TsConfigJsonResolved["compilerOptions"]>;
  /** False if the tsconfig is merely the nearest. */
  readonly includesFile: boolean;
  /** Why a tsconfig that might have applied cannot be read. */
  readonly fault?: string | undefined;
}

/** Takes an absolute path, which need not exist. */
export type TsconfigFinder = (file: string) => Tsconfig | undefined;

type Touch = (file: string) => void;

interface Project extends Omit<Tsconfig, "includesFile"> {
  readonly references: readonly string[];
  includes(file: string): boolean;
}

/**
 * Finds the nearest tsconfig.json, and among the projects that it references, the first that
 * includes the file. `touch` is told of each file that could change the answer.
 */
export function tsconfigFinder(root: string, touch: Touch = () => undefined): TsconfigFinder {
  const projects = new Map<string, Project>();
  const projectAt = (file: string): Project =>
    cached(projects, file, () => readProject(root, file, touch));

  return (file) => {
    const nearest = findNearest(root, file, touch);
    if (nearest === undefined) return undefined;
    const seen = new Set<string>();
    // A file that a referenced project includes is compiled by that one.
    const search = (config: string): Project | undefined => {
      if (seen.has(config)) return undefined;
      seen.add(config);
      const project = projectAt(config);
      for (const reference of project.references) {
        const found = search(reference);
        if (found) return found;
      }
      return project.includes(file) ? project : undefined;
    };
    const owner = search(nearest);
    if (owner) return { file: owner.file, options: owner.options, includesFile: true };
    const fault = [...seen].map(projectAt).find((each) => each.fault)?.fault;
    return { file: nearest, options: projectAt(nearest).options, includesFile: false, fault };
  };
}

function findNearest(root: string, file: string, touch: Touch): string | undefined {
  for (const folder of foldersAbove(file)) {
    const candidate = path.join(folder, "tsconfig.json");
    const isThere = statOf(candidate)?.isFile();
    // Waiting for one to appear above the root would mean watching every folder up to the top.
    if (isThere || foldersAbove(candidate).includes(root)) touch(candidate);
    if (isThere) return candidate;
  }
  return undefined;
}

function readProject(root: string, file: string, touch: Touch): Project {
  const { parseTsconfig, createFilesMatcher } = libraries.tsconfig();
  const accesses = new Map<string, string>();
  touch(file);
  try {
    const config = parseTsconfig(file, accesses);
    // Left to find this out, the library may write a file.
    const isCaseSensitive = !["win32", "darwin"].includes(process.platform);
    const matches = createFilesMatcher({ path: file, config }, isCaseSensitive);
    return {
      file,
      options: config.compilerOptions ?? {},
      references: (config.references ?? []).map((each) => referencedFile(file, each.path)),
      // A converter in JavaScript belongs with the TypeScript around it, even without `allowJs`.
      includes: (each) => [each, each.replace(/\.[cm]?jsx?$/, ".ts")].some(matches),
    };
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
    const fault = `${relativePath(root, file)} cannot be read (${cause})`;
    return { file, options: {}, references: [], fault, includes: () => false };
  } finally {
    extendedFiles(accesses).forEach(touch);
  }
}

function referencedFile(from: string, reference: string): string {
  const target = path.resolve(from, "..", reference);
  return target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
}

/** The library names the files that it read or looked for only in the keys of its cache. */
function extendedFiles(accesses: ReadonlyMap<string, unknown>): string[] {
  return [...accesses.keys()]
    .flatMap(
      (key) =>
        /^(?:readFileSync(?=.*:utf8$)|existsSync(?=.*\.json$)):(.*?)(?::utf8)?$/.exec(key)?.[1] ??
        [],
    )
    .filter((file) => !/[\\/]node_modules[\\/]/.test(file));
}
