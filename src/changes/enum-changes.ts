import { breaking, type Comparison, type Difference } from "./comparison.js";

/** Names in an enum's constant object that moved. Values that came or went are changes to its type. */
export function memberNameChanges(
  { before, after }: Comparison,
  oldName: string,
  newName: string,
): Difference[] {
  const [old, current] = [before.enumObjects.get(oldName), after.enumObjects.get(newName)];
  if (!old || !current) return [];
  const names = new Map([...current].map(([name, value]) => [value, name]));
  return [...old].flatMap(([name, value]) => {
    const [now, moved] = [current.get(name), names.get(value)];
    if (now === value) return [];
    if (now !== undefined) return breaking(`member ${name} was ${value}, and is now ${now}`);
    return moved === undefined ? [] : breaking(`member ${name} renamed to ${moved}`);
  });
}
