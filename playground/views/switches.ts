import { leniencyOf } from "../../src/sidecar/leniency.js";
import type { Settings } from "../../src/sidecar/sidecar-spec.js";
import type { Project } from "../state/project.js";
import { settingsOf, withEdits } from "../state/sidecar.js";
import type { Store } from "../state/store.js";
import { byId } from "./dom.js";
import { act } from "./toast.js";

/** The switches for `open` and `tolerant`, which show and edit those settings of the sidecar. */
export function connectSwitches(store: Store): void {
  for (const setting of ["open", "tolerant"] as const) {
    const box = byId(`switch-${setting}`, HTMLInputElement);
    const render = (project: Project): void => {
      const settings = settingsOf(project);
      box.disabled = settings === undefined;
      box.checked = leniencyOf((settings ?? {}) as Settings)[setting] === true;
    };
    store.watch(render);
    box.onchange = async () => {
      await act(() =>
        store.set(withEdits(store.project, [{ path: [setting], value: box.checked }])),
      );
      render(store.project);
    };
  }
}
