import { RecordWriter } from "../changes/record.js";
import type { EmitOptions } from "../emit/context/options.js";
import { INDEX_FILE } from "../emit/link/file-names.js";
import { filesOfTypes } from "../emit/link/folder-layout.js";
import { emitUnits, printFolder, printModule } from "../emit/module.js";
import { lineComment } from "../emit/syntax/text.js";
import { groupBy } from "../model/collections.js";
import type { Model, TypeNames } from "../model/model.js";
import { joinPath } from "../model/paths.js";
import { outputFolderOf, outputOf, type Config } from "../sidecar/read.js";

export interface ModuleText {
  /** The module as one file, even if `out` is a folder. */
  readonly code: string;
  /** The text of each file that `out` asks for, by its path. */
  readonly files: ReadonlyMap<string, string>;
}

/** Emits a model, and ends each file with the wire record of its types. */
export function moduleText(
  model: Model,
  names: TypeNames,
  options: EmitOptions,
  config: Config,
): ModuleText {
  const emitted = emitUnits(model, names, options);
  const record = new RecordWriter(model, names, options.profiles);
  const code = withRecord(printModule(emitted), record.lines());
  const folder = outputFolderOf(config);
  if (folder === undefined) return { code, files: new Map([[outputOf(config), code]]) };

  const typeFiles = filesOfTypes(model, names);
  const ids = groupBy(typeFiles.keys(), (id) => typeFiles.get(id));
  const files = [...printFolder(emitted, typeFiles)].map(([name, text]) => {
    const lines = name === INDEX_FILE ? record.lines([]) : record.linesOfTypes(ids.get(name) ?? []);
    return [joinPath(folder, `${name}.ts`), withRecord(text, lines)] as const;
  });
  return { code, files: new Map(files) };
}

function withRecord(text: string, lines: readonly string[]): string {
  return lines.length === 0 ? text : `${text}\n${lines.map(lineComment).join("\n")}\n`;
}
