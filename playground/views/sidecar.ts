import { Editor } from "../editor/editor.js";
import type { Store } from "../state/store.js";
import { byId } from "./dom.js";

export function sidecarEditor(store: Store): Editor {
  const editor = new Editor(byId("sidecar-editor"), {
    label: "Sidecar",
    onEdit: (sidecar) => store.update({ sidecar, example: undefined }),
  });
  store.watch(({ sidecar }) => {
    byId("sidecar-name").textContent = sidecar.name;
    editor.show(sidecar);
  });
  return editor;
}
