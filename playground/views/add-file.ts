import { isSidecar, SAMPLE_FILE } from "../../src/model/file-patterns.js";
import { isInnerPath, withInput, type Project } from "../state/project.js";
import { firstSampledType, freeSampleName, withSample } from "../state/samples.js";
import type { Store } from "../state/store.js";
import { byId } from "./dom.js";
import { act } from "./toast.js";

/** The dialog that adds an empty input. */
export function connectAddFile(store: Store, onAdded: (name: string) => void): void {
  const dialog = byId("add-dialog", HTMLDialogElement);
  const field = byId("add-name", HTMLInputElement);
  const isSample = byId("add-as-sample", HTMLInputElement);

  field.oninput = () => {
    const type = firstSampledType(store.project);
    field.setCustomValidity(faultOf(field.value, store.project));
    byId("add-as-sample-row").hidden = type === undefined || !SAMPLE_FILE.test(field.value);
    byId("add-type").textContent = type ?? "";
  };
  byId("add-file").onclick = () => {
    field.value = freeSampleName(store.project);
    field.dispatchEvent(new Event("input"));
    dialog.showModal();
    field.select();
  };
  byId("add-cancel").onclick = () => dialog.close();
  byId("add-form").onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    void act(() => {
      const project = { ...store.project, example: undefined };
      const file = { name: field.value, text: "" };
      const type =
        isSample.checked && SAMPLE_FILE.test(file.name) ? firstSampledType(project) : undefined;
      store.set(type === undefined ? withInput(project, file) : withSample(project, type, file));
      onAdded(file.name);
    });
  };
}

function faultOf(name: string, { inputs }: Project): string {
  if (!isInnerPath(name)) return "Give a name such as order-2.json or shared/money.yaml.";
  if (isSidecar(name)) return "That is the name of a sidecar. Choose another.";
  return inputs.some((each) => each.name === name) ? "There is a file of that name already." : "";
}
