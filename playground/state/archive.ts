import { strToU8, Zip, ZipPassThrough } from "fflate";
import { refuse } from "../../src/model/diagnostic.js";
import { filesOf, isInnerPath, type Project, type TextFile } from "./project.js";

const INSTRUCTIONS: TextFile = {
  name: "REGENERATE.md",
  text: `With mapper-codegen installed in your project, run this in the folder of these files:

\`\`\`sh
npx --no -- codegen
\`\`\`
`,
};

/** The inputs, the sidecar, the module and the command that regenerates it, as a zip file. */
export function archiveOf(project: Project, outputs: readonly TextFile[]): Blob {
  const parts: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(chunk as Uint8Array<ArrayBuffer>);
  });
  for (const { name, text } of [...filesOf(project), ...outputs, INSTRUCTIONS]) {
    if (!isInnerPath(name))
      refuse(`${name} would lie outside the download. Set "out" to a path such as mapper.ts.`);
    // Compressing large files would block the page.
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    entry.push(strToU8(text), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}
