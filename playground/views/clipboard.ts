import { refuse } from "../../src/model/diagnostic.js";

export async function copyText(
  text: string,
  remedy = "Select the text, and copy it.",
): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    refuse(`The browser does not let this page copy. ${remedy}`);
  }
}
