import { button } from "./dom.js";

/** A row of tabs with one stop for Tab. The arrow keys, Home and End move within it. */
export class Tabs {
  private readonly list: HTMLElement;
  private readonly onChoose: (label: string) => void;
  private labels: readonly string[] = [];
  private buttons: HTMLButtonElement[] = [];

  constructor(list: HTMLElement, onChoose: (label: string) => void) {
    this.list = list;
    this.onChoose = onChoose;
    list.role = "tablist";
    list.addEventListener("keydown", (event) => this.move(event));
  }

  show(labels: readonly string[], chosen: string): void {
    if (labels.join("\n") !== this.labels.join("\n")) {
      this.labels = labels;
      this.buttons = labels.map((label) => button("tab", () => this.onChoose(label), label));
      this.list.replaceChildren(...this.buttons);
    }
    for (const tab of this.buttons) {
      const isChosen = tab.textContent === chosen;
      tab.role = "tab";
      tab.tabIndex = isChosen ? 0 : -1;
      if (isChosen && tab.ariaSelected !== "true")
        this.list.scrollLeft = tab.offsetLeft - tab.offsetWidth;
      tab.ariaSelected = String(isChosen);
    }
  }

  private move(event: KeyboardEvent): void {
    const at = this.buttons.findIndex((tab) => tab === event.target);
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      Home: 0,
      End: -1,
    };
    const index = targets[event.key];
    if (index === undefined) return;
    event.preventDefault();
    const tab = this.buttons.at(index % this.buttons.length);
    tab?.click();
    tab?.focus();
  }
}
