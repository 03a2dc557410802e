import { byId } from "./dom.js";
import { Tabs } from "./tabs.js";

const MODULE = "Module";
const LABELS = [MODULE, "Try a payload"];

export function connectOutputTabs(): void {
  const choose = (label: string): void => {
    tabs.show(LABELS, label);
    for (const id of ["module", "module-tools"]) byId(id).hidden = label !== MODULE;
    for (const id of ["trial", "trial-tools"]) byId(id).hidden = label === MODULE;
  };
  const tabs = new Tabs(byId("output-tabs"), choose);
  choose(MODULE);
}
