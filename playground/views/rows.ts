// The rows that list findings and the problems of a payload.

import { flowText } from "../../src/model/selector.js";
import { withRule, type RuleOffer } from "../state/sidecar.js";
import type { Store } from "../state/store.js";
import { button, element } from "./dom.js";
import { act, changeWithUndo } from "./toast.js";

/** A large API document has thousands. */
const PAGE_SIZE = 50;

export interface Row {
  readonly label: string;
  readonly tone: "error" | "warning" | "accent" | "plain";
  /** A selector, a path or a place. */
  readonly subject?: string | undefined;
  readonly goTo?: (() => void) | undefined;
  readonly title?: string | undefined;
  readonly detail?: string | undefined;
  readonly action?: { readonly verb: string; readonly offer: RuleOffer } | undefined;
}

export function rowList(rows: readonly Row[], store: Store): HTMLElement {
  const list = element("ul", "rows");
  const addPage = (start: number): void => {
    const end = start + PAGE_SIZE;
    list.append(...rows.slice(start, end).map((row) => rowItem(row, store)));
    if (end >= rows.length) return;
    const showMore = (): void => {
      list.closest<HTMLElement>("[tabindex]")?.focus({ preventScroll: true });
      more.remove();
      addPage(end);
    };
    const more = element(
      "li",
      "more",
      button("", showMore, `Show more (${rows.length - end} left)`),
    );
    list.append(more);
  };
  addPage(0);
  return list;
}

function rowItem(
  { label, tone, subject, goTo, title, detail, action }: Row,
  store: Store,
): HTMLElement {
  const code = subject !== undefined && element("code", "subject", subject);
  const heading = code && element("p", "", goTo ? button("link", goTo, code) : code, " ", title);
  return element(
    "li",
    "row",
    element("span", `badge ${tone}`, label),
    element("div", "row-text", heading, !!detail && element("p", title ? "muted" : "", detail)),
    action && ruleButton(action.verb, action.offer, store),
  );
}

function ruleButton(verb: string, offer: RuleOffer, store: Store): HTMLElement {
  const rule = flowText(offer.settings).slice(2, -2);
  const message = `Added to the sidecar: ${offer.selector}: { ${rule} }`;
  const apply = (): void => changeWithUndo(store, withRule(store.project, offer), message);
  const node = button("rule", () => void act(apply), `${verb} `, element("code", "", rule));
  node.ariaLabel = `${verb} ${rule} for ${offer.selector}`;
  return node;
}
