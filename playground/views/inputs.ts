import type { Diagnostic, Place } from "../../src/model/diagnostic.js";
import { Editor } from "../editor/editor.js";
import { KIND_NAMES, kindOfText, newProject, pastedFile, suits } from "../state/new-project.js";
import { withInput, type TextFile } from "../state/project.js";
import { withoutInput } from "../state/samples.js";
import type { Store } from "../state/store.js";
import { connectAddFile } from "./add-file.js";
import { byId } from "./dom.js";
import { Tabs } from "./tabs.js";
import { act, changeWithUndo } from "./toast.js";

/** The samples, schemas and API documents, with a tab for each file. */
export class InputsView {
  private readonly store: Store;
  private readonly tabs = new Tabs(byId("input-tabs"), (name) => this.choose(name));
  private readonly editor = new Editor(byId("input-editor"), {
    label: "Input",
    placeholder: "Paste sample JSON, a JSON Schema or an OpenAPI document",
    onEdit: (file, isNew) => this.edit(file, isNew),
  });
  private chosen = "";
  private diagnostics: readonly Diagnostic[] = [];

  constructor(store: Store) {
    this.store = store;
    store.watch(() => this.render());
    connectAddFile(store, (file) => this.goTo({ file }));
    byId("remove-file").onclick = () =>
      act(() =>
        changeWithUndo(store, withoutInput(store.project, this.chosen), `Removed ${this.chosen}.`),
      );
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics = diagnostics;
    this.editor.mark(diagnostics.filter(({ file }) => file === this.chosen));
  }

  goTo(place: Partial<Place>): void {
    this.choose(place.file ?? this.chosen);
    this.editor.goTo(place);
  }

  private choose(name: string): void {
    this.chosen = name;
    this.render();
    this.mark(this.diagnostics);
  }

  private render(): void {
    const { inputs } = this.store.project;
    const file = inputs.find(({ name }) => name === this.chosen) ?? inputs[0];
    if (!file) return;
    this.chosen = file.name;
    this.tabs.show(
      inputs.map(({ name }) => name),
      file.name,
    );
    this.editor.show(file);
    byId("remove-file").hidden = inputs.length === 1;
  }

  /** A paste over an example, or of another kind of input, needs a sidecar of its own. */
  private edit(file: TextFile, isNew: boolean): void {
    const { project } = this.store;
    const isExample = project.example !== undefined;
    if (isNew && (isExample || project.inputs.length === 1)) {
      const kind = kindOfText(file.text);
      const pasted = pastedFile(file.text, kind);
      if (isExample || !suits(project, pasted, kind)) {
        const message = `Read as ${KIND_NAMES[kind]}, with a new sidecar.`;
        return changeWithUndo(this.store, newProject([pasted]), message);
      }
    }
    this.store.set(withInput(project, file));
  }
}
