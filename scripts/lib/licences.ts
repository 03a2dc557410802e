import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

/** The licences of the packages that these files belong to, as Markdown. */
export function licencesOf(files: readonly string[]): string {
  const folders = files
    .flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [])
    .filter((folder) => existsSync(folder));
  const sections = new Set([...new Set(folders)].map(sectionOf));
  return ["# Packages bundled into this folder\n", ...[...sections].sort()].join("\n");
}

function sectionOf(folder: string): string {
  const read = (name: string): string => readFileSync(path.join(folder, name), "utf8").trim();
  const manifest = JSON.parse(read("package.json")) as Manifest;
  const texts = readdirSync(folder)
    .filter((each) => /^(?:licen[cs]e|notice|thirdpartynotice)/i.test(each))
    .map(read);
  return `## ${manifest.name} ${manifest.version}\n\n${texts.join("\n\n") || declaredIn(manifest)}\n`;
}

/** For a package that ships no text of its licence. */
function declaredIn({ name, license, author }: Manifest): string {
  if (license === undefined) throw new Error(`${name} has no licence to ship`);
  const holder = typeof author === "object" ? author.name : author;
  const text = license === "Apache-2.0" ? " Its text stands under typescript." : "";
  return `Licence: ${license}.${text}${holder === undefined ? "" : ` Author: ${holder}.`}`;
}
