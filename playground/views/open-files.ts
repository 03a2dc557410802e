import { decodeChunks, Undecodable } from "../../src/json/encoding.js";
import { MIB } from "../../src/json/source.js";
import { refuse } from "../../src/model/diagnostic.js";
import { isSidecar } from "../../src/model/file-patterns.js";
import { listed } from "../../src/model/text.js";
import { newProject } from "../state/new-project.js";
import { isInnerPath, withInput, type Project, type TextFile } from "../state/project.js";
import type { Store } from "../state/store.js";
import { byId } from "./dom.js";
import { act, changeWithUndo } from "./toast.js";

const MAX_SIZE = 64 * MIB;

/** Opens the files that the user picks, or drops anywhere on the page. */
export function connectOpening(store: Store): void {
  const open = (files: readonly File[]): Promise<void> =>
    act(async () => {
      const texts = await Promise.all(files.map(readFile));
      const names = listed(
        texts.map(({ name }) => name),
        "and",
        3,
      );
      if (texts.length > 0)
        changeWithUndo(store, withOpened(store.project, texts), `Opened ${names}.`);
    });

  const picker = byId("file-picker", HTMLInputElement);
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    void open([...(picker.files ?? [])]);
    picker.value = "";
  };

  const overlay = byId("drop-hint");
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") === true;
  overlay.ondragleave = () => (overlay.hidden = true);
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    overlay.hidden = false;
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    overlay.hidden = true;
    void open([...(event.dataTransfer?.files ?? [])]);
  });
}

/** A sidecar alone, or new texts of the user's inputs, go into the project. Others start one. */
function withOpened(project: Project, files: readonly TextFile[]): Project {
  const [first] = files;
  if (first && files.length === 1 && isSidecar(first.name))
    return { ...project, sidecar: first, example: undefined };
  const isKnown = ({ name }: TextFile): boolean =>
    project.inputs.some((each) => each.name === name);
  return project.example === undefined && files.every(isKnown)
    ? files.reduce(withInput, project)
    : newProject(files);
}

async function readFile(file: File): Promise<TextFile> {
  const { name, size } = file;
  if (size > MAX_SIZE)
    refuse(`${name} is larger than ${MAX_SIZE / MIB} MiB. Use the command for it.`);
  if (!isInnerPath(name)) refuse(`${name} has a colon or a backslash in its name. Rename it.`);
  try {
    return { name, text: [...decodeChunks([new Uint8Array(await file.arrayBuffer())])].join("") };
  } catch (error) {
    const cause =
      error instanceof Undecodable
        ? "is not text. Open JSON or YAML."
        : "cannot be read. If it is a folder, open the files in it.";
    return refuse(`${name} ${cause}`);
  }
}
