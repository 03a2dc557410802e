// The part of `trim` that needs the compiler, which loads with this file.

import path from "node:path";
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../model/diagnostic.js";
import { Ledger } from "./ledger.js";
import { compilerPath, newErrors, ownFiles, Projects } from "./programs.js";
import { SyntaxWalker } from "./syntax.js";
import { escapeImported, findUnseenImports } from "./unseen-files.js";
import type { UsedModule } from "./usage.js";

/** The user's projects, with one version of the generated modules in them. */
export class UserCode {
  private readonly projects: Projects;
  private readonly modules: readonly UsedModule[];
  private readonly programs: readonly ts.Program[];

  constructor(projects: Projects, modules: readonly UsedModule[]) {
    this.projects = projects;
    this.modules = modules;
    this.programs = projects.load(new Map(modules.flatMap(({ files }) => [...files])));
  }

  /** Fills in the `usage` of each module. */
  findUsage(): void {
    const { modules, programs } = this;
    const seen = new Set([
      ...programs.flatMap(ownFiles).map(({ fileName }) => fileName),
      ...modules.flatMap(({ files }) => [...files.keys()].map(compilerPath)),
    ]);
    const unseen = findUnseenImports([path.resolve("."), ...this.projects.folders], seen);
    for (const program of programs) {
      const ledger = new Ledger(program, modules);
      const files = ownFiles(program);
      if (!files.some((file) => ledger.moduleOf(file))) continue;
      const walker = new SyntaxWalker(ledger);
      for (const file of files) if (!ledger.moduleOf(file)) walker.walk(file);
      escapeImported(ledger, unseen);
      ledger.settle();
    }
  }

  errorsSince(earlier: UserCode): Diagnostic[] {
    return newErrors(earlier.programs, this.programs);
  }
}

export function userCodeLoader(
  tsconfigs: readonly string[],
): (modules: readonly UsedModule[]) => UserCode {
  const projects = new Projects(tsconfigs);
  return (modules) => new UserCode(projects, modules);
}
