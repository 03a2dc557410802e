import { parse } from "yaml";
import { compareModules } from "../../src/changes/changes.js";
import { generateFrom } from "../support/generated.js";

export const codeOf = async (input) => (await generateFrom(input)).code;

export const samples = (...samples) => ({ samples });

/** A schema of an object with these properties, all required. */
export const record = (properties) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
});

/** Each change as it is printed, with `!` in front of a breaking one. */
export const lines = (changes) =>
  changes.map((each) => `${each.breaking ? "! " : ""}${each.subject}: ${each.description}`);

export async function changesBetween(before, after) {
  return compareModules(await codeOf(before), await codeOf(after));
}

export const report = async (before, after) => lines(await changesBetween(before, after));

/** The rules that are suggested, and what is left to report once they are in the sidecar. */
export async function pasteRules(before, after) {
  const rules = (await changesBetween(before, after)).flatMap((change) => change.rule ?? []);
  const pasted = { ...after, rules: { ...after.rules, ...parse(rules.join("\n")) } };
  return { rules, left: await report(before, pasted) };
}
