// Text reaches the page only as text nodes. Nothing here, or anywhere, sets HTML.

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className !== "") node.className = className;
  node.append(...children.filter((child) => child !== false && child !== undefined));
  return node;
}

export function button(
  className: string,
  onClick: () => void,
  ...children: readonly Child[]
): HTMLButtonElement {
  const node = element("button", className, ...children);
  node.type = "button";
  node.addEventListener("click", onClick);
  return node;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string, type?: new () => T): T {
  const node = document.getElementById(id);
  if (!(node instanceof (type ?? HTMLElement))) throw new Error(`The page lacks #${id}`);
  return node as T;
}

/** Keeps the choice if it is still among the values. */
export function setOptions(
  select: HTMLSelectElement,
  values: readonly string[],
  chosen = select.value,
): void {
  const options = document.createDocumentFragment();
  for (const value of values) options.append(new Option(value, value, false, value === chosen));
  select.replaceChildren(options);
}

/** If the focus was on a child that goes, it moves to the parent, so the keyboard keeps its place. */
export function refill(parent: HTMLElement, children: readonly Child[]): void {
  const hadFocus = parent.contains(document.activeElement);
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  if (hadFocus) parent.focus({ preventScroll: true });
}
