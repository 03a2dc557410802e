import { flattenAllOf } from "./conjunction.js";
import type { Schema, View } from "./schema.js";

/** Whether the declarations of a field make it `readOnly` or `writeOnly`. */
export function accessOf(
  declarations: readonly Schema[],
): "readOnly" | "writeOnly" | "both" | undefined {
  const parts = flattenAllOf(declarations);
  const isWriteOnly = parts.some((part) => part.writeOnly);
  if (parts.some((part) => part.readOnly)) return isWriteOnly ? "both" : "readOnly";
  return isWriteOnly ? "writeOnly" : undefined;
}

/** Whether a view leaves out the field with these declarations. One that has both keywords stays. */
export function hiddenIn(view: View | undefined, declarations: readonly Schema[]): boolean {
  return (
    view !== undefined && accessOf(declarations) === (view === "request" ? "readOnly" : "writeOnly")
  );
}
