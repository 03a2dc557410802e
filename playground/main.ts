// The page. Each change to the project goes to the worker, and its result goes to the views.

import { present } from "../src/model/collections.js";
import type { Place } from "../src/model/diagnostic.js";
import type { Example } from "./state/project.js";
import { save, savedProject } from "./state/saved.js";
import { Store } from "./state/store.js";
import { byId } from "./views/dom.js";
import { download } from "./views/download.js";
import { connectExamples } from "./views/examples.js";
import { showFindings } from "./views/findings.js";
import { InputsView } from "./views/inputs.js";
import { ModuleView } from "./views/module.js";
import { connectOpening } from "./views/open-files.js";
import { connectOutputTabs } from "./views/output-tabs.js";
import { connectSharing, linkedProject } from "./views/sharing.js";
import { sidecarEditor } from "./views/sidecar.js";
import { act, clearToast } from "./views/toast.js";
import { TrialView } from "./views/trial.js";
import { WorkerClient, type Result } from "./worker/client.js";
import type { Generation } from "./worker/messages.js";

/** Given by the build. The page opens on the first. */
declare const EXAMPLES: readonly Example[];

const opening =
  (await linkedProject()) ?? savedProject() ?? present(EXAMPLES[0], "an example").project;
const store = new Store(opening);

const inputs = new InputsView(store);
const sidecar = sidecarEditor(store);
const module = new ModuleView();
const trial = new TrialView(store);
const downloadButton = byId("download", HTMLButtonElement);
let shown: Generation | undefined;

connectOutputTabs();
connectExamples(store, EXAMPLES, () => inputs.goTo({}));
connectOpening(store);
connectSharing(store);
downloadButton.onclick = () => act(() => download(store.project, shown?.outputs ?? []));

const worker = new WorkerClient(showResult);
store.watch((project) => {
  // The first call must leave the message about a broken link.
  if (shown || project !== opening) clearToast();
  setBusy(true);
  worker.run(project);
});
addEventListener("pagehide", () => save(store.project));

function showResult(result: Result): void {
  setBusy(false);
  trial.show(result);
  if (result.generation === shown) return;
  shown = result.generation;
  module.show(shown);
  showFindings(shown, store, goTo);
  inputs.mark(shown.diagnostics);
  sidecar.mark(shown.diagnostics.filter(({ file }) => file === store.project.sidecar.name));
}

/** Until the result is there, a download would pair new inputs with an old module. */
function setBusy(isBusy: boolean): void {
  byId("output").ariaBusy = String(isBusy);
  downloadButton.disabled = isBusy;
}

function goTo(place: Partial<Place>): void {
  const isInput = store.project.inputs.some(({ name }) => name === place.file);
  (isInput ? inputs : sidecar).goTo(place);
}
