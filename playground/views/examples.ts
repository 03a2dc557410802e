import { newProject, pastedFile } from "../state/new-project.js";
import type { Example } from "../state/project.js";
import type { Store } from "../state/store.js";
import { byId } from "./dom.js";
import { changeWithUndo } from "./toast.js";

/** The list of examples, and the button that starts without one. */
export function connectExamples(
  store: Store,
  examples: readonly Example[],
  onNew: () => void,
): void {
  const picker = byId("examples", HTMLSelectElement);
  picker.append(...examples.map(({ title }) => new Option(title, title)));
  store.watch(({ example }) => {
    picker.value = examples.some(({ title }) => title === example) ? (example ?? "") : "";
  });
  // An arrow key opens each example on its way, and Undo must lead back past them all.
  let before = store.project;
  picker.onchange = () => {
    if (examples.every(({ project }) => project !== store.project)) before = store.project;
    const example = examples.find(({ title }) => title === picker.value);
    if (example) changeWithUndo(store, example.project, "Opened the example.", before);
  };
  byId("new").onclick = () => {
    changeWithUndo(store, newProject([pastedFile("", "samples")]), "Started anew.");
    onNew();
  };
}
