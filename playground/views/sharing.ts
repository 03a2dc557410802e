import { fragmentOf, holdsProject, projectOf } from "../state/link.js";
import type { Project } from "../state/project.js";
import type { Store } from "../state/store.js";
import { copyText } from "./clipboard.js";
import { byId } from "./dom.js";
import { act, changeWithUndo, say } from "./toast.js";

/** Undefined if the address holds none, or one that cannot be read. */
export async function linkedProject(): Promise<Project | undefined> {
  let project: Project | undefined;
  await act(async () => {
    if (holdsProject(location.hash)) project = await projectOf(location.hash);
  });
  return project;
}

export function connectSharing(store: Store): void {
  let linked = store.project;
  store.watch((project) => {
    // The address would bring back an older state on a reload.
    if (project !== linked && location.hash !== "")
      history.replaceState(null, "", location.pathname + location.search);
  });
  addEventListener("hashchange", async () => {
    const project = await linkedProject();
    if (project) changeWithUndo(store, (linked = project), "Opened the link.");
  });
  byId("share").onclick = () =>
    act(async () => {
      linked = store.project;
      history.replaceState(null, "", await fragmentOf(linked));
      await copyText(location.href, "The link is in the address bar.");
      say("Copied the link. It holds your files and the payload, so whoever has it can read them.");
    });
}
