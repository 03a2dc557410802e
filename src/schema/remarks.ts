import { cached } from "../model/collections.js";
import { notice, type Diagnostic, type Place } from "../model/diagnostic.js";

/** Notices that a schema may earn hundreds of times. Each kind is told once, at its first place. */
export class Remarks {
  private readonly kinds = new Map<string, { message: string; place: Place; count: number }>();

  add(message: string, place: () => Place, kind = message): void {
    cached(this.kinds, kind, () => ({ message, place: place(), count: 0 })).count++;
  }

  notices(): Diagnostic[] {
    return [...this.kinds.values()].map(({ message, place, count }) =>
      notice(count > 1 ? `${message} This is the first of ${count} such places.` : message, place),
    );
  }
}
