import { cached } from "../model/collections.js";
import { attempt, notice, problem, type Diagnostic, type Place } from "../model/diagnostic.js";
import type { JsonPath } from "../model/json.js";
import { placeOf, type SchemaNode } from "./node.js";

/** The errors and notices of reading schemas. */
export class Messages {
  readonly list: Diagnostic[] = [];
  private groups = new Map<string, { message: string; place: Place; count: number }>();

  get hasErrors(): boolean {
    return this.list.some(({ severity }) => severity === "error");
  }

  error(message: string, place: Place | undefined): void {
    this.list.push(problem(message, place));
  }

  notice(message: string, place: Place): void {
    this.list.push(notice(message, place));
  }

  /** For a notice that may apply hundreds of times. Each `group` is reported once, at its first place. */
  noticeOnce(message: string, node: SchemaNode, steps: JsonPath = [], group = message): void {
    cached(this.groups, group, () => ({ message, place: placeOf(node, ...steps), count: 0 }))
      .count++;
  }

  /** Runs a step on a part of a document that gets no types, and drops all that it reports. */
  muted(step: () => void): void {
    const [{ length }, groups] = [this.list, this.groups];
    this.groups = new Map();
    attempt(this.list, step);
    this.list.length = length;
    this.groups = groups;
  }

  all(): Diagnostic[] {
    const grouped = [...this.groups.values()].map(({ message, place, count }) =>
      notice(count > 1 ? `${message} This is the first of ${count} such places.` : message, place),
    );
    return [...grouped, ...this.list];
  }
}
