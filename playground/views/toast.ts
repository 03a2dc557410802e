import { CodegenError } from "../../src/model/diagnostic.js";
import type { Project } from "../state/project.js";
import type { Store } from "../state/store.js";
import { button, byId, element } from "./dom.js";

/** In milliseconds. An error or an offer to undo stays until the next change. */
const SHOWN_FOR = 5000;

let timer: number | undefined;

function show(className: string, message: string, action?: HTMLElement): void {
  const close = button("quiet icon", clearToast, "×");
  close.ariaLabel = "Dismiss";
  clearTimeout(timer);
  byId("toast").replaceChildren(
    element("div", className, element("p", "", message), action, close),
  );
}

export function clearToast(): void {
  byId("toast").replaceChildren();
}

export function say(message: string): void {
  show("toast", message);
  timer = setTimeout(clearToast, SHOWN_FOR);
}

/** Makes a change that may replace the user's work, and offers to take it back. */
export function changeWithUndo(
  store: Store,
  project: Project,
  message: string,
  before = store.project,
): void {
  store.set(project);
  show(
    "toast",
    message,
    button("", () => store.set(before), "Undo"),
  );
}

/** Runs what the user asked for, and says why if it is refused. */
export async function act(action: () => void | Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    show("toast error", error instanceof Error ? error.message : String(error));
    if (!(error instanceof CodegenError)) throw error;
  }
}
