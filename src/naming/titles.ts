// Type names from what a schema calls its types.

import { groupBy } from "../model/collections.js";
import type { Definition } from "../model/model.js";
import { pascal } from "../model/words.js";
import type { NamingContext } from "./preferred-names.js";
import { hidesGlobal } from "./reserved.js";

export function titleName(title: string): string {
  return /^[A-Z][A-Za-z\d]*$/.test(title) ? title : pascal(title);
}

/** Whether a schema defines it or refers to it. Other titles stand inline, and are often not unique. */
export const isNamedBySchema = ({ qualifier }: Definition): boolean => qualifier !== undefined;

/**
 * Components that need no respelling come first, then the others, and then inline titles, the most
 * used first. An inline title that would hide a global is left to get its parent's prefix.
 */
export function rankTitled(
  titled: readonly Definition[],
  context: NamingContext,
): (readonly Definition[])[] {
  const components = groupBy(
    titled.filter(isNamedBySchema),
    ({ title = "" }) => titleName(title) === title,
  );
  const inline = titled
    .filter((each) => !isNamedBySchema(each) && !hidesGlobal(titleName(each.title ?? "")))
    .sort((a, b) => context.usesOf(b.id).length - context.usesOf(a.id).length);
  return [components.get(true) ?? [], components.get(false) ?? [], inline];
}

/** Shortens a .NET generic: ``Shop.Page`1[[Shop.Order, Shop, Version=1.0.0.0]]`` is a page of orders. */
export function withoutAssemblies(title: string): string {
  if (!/`\d+\[/.test(title)) return title;
  // An assembly's name and details follow a type's name after a comma, up to the closing bracket.
  const bare = title.replace(/, [^[\]]*(?=\])/g, "").replace(/(\w+[.+])+(?=\w)/g, "");
  return bare.replaceAll("[]", " array ").replace(/`\d+/g, " of ").replaceAll(",", " and ");
}
