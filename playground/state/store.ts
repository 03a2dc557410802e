import type { Project } from "./project.js";

/** Holds the project, and tells the views when it changes. */
export class Store {
  private current: Project;
  private readonly listeners: ((project: Project) => void)[] = [];

  constructor(project: Project) {
    this.current = project;
  }

  get project(): Project {
    return this.current;
  }

  set(project: Project): void {
    this.current = project;
    for (const listener of this.listeners) listener(project);
  }

  update(change: Partial<Project>): void {
    this.set({ ...this.current, ...change });
  }

  /** Calls the listener now, and after each change. */
  watch(listener: (project: Project) => void): void {
    this.listeners.push(listener);
    listener(this.current);
  }
}
