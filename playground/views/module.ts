import { Editor } from "../editor/editor.js";
import type { TextFile } from "../state/project.js";
import type { Generation } from "../worker/messages.js";
import { copyText } from "./clipboard.js";
import { byId, setOptions } from "./dom.js";
import { act, say } from "./toast.js";

/** The generated module. While there are errors, the last good one stays in view. */
export class ModuleView {
  private readonly editor = new Editor(byId("module-editor"), {
    label: "Module",
    placeholder: "The module shows here as you type",
  });
  private readonly picker = byId("module-file", HTMLSelectElement);
  private readonly copy = byId("copy", HTMLButtonElement);
  private outputs: readonly TextFile[] = [];

  constructor() {
    this.picker.onchange = () => this.render();
    this.copy.onclick = () =>
      act(async () => {
        await copyText(this.chosen.text);
        say(`Copied ${this.chosen.name}.`);
      });
  }

  show({ outputs, diagnostics }: Generation): void {
    const isStale = diagnostics.some(({ severity }) => severity === "error");
    this.copy.disabled = outputs.length === 0;
    byId("module-stale").hidden = !isStale;
    if (isStale) return;
    this.outputs = outputs;
    setOptions(
      this.picker,
      outputs.map(({ name }) => name),
    );
    this.picker.hidden = outputs.length < 2;
    this.render();
  }

  private get chosen(): TextFile {
    return this.outputs[this.picker.selectedIndex] ?? { name: "", text: "" };
  }

  private render(): void {
    this.editor.show(this.chosen);
  }
}
