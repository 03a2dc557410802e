export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** All that the user can edit, and all that a link holds. */
export interface Project {
  readonly inputs: readonly TextFile[];
  readonly sidecar: TextFile;
  readonly payload: string;
  /** The type that the payload is read as. Unset, it is the first that has a parser. */
  readonly type?: string | undefined;
  /** The example that this started as, until the user adds a file or types in the sidecar. */
  readonly example?: string | undefined;
}

export interface Example {
  readonly title: string;
  readonly project: Project;
}

export function filesOf({ inputs, sidecar }: Project): TextFile[] {
  return [...inputs, sidecar];
}

export function withInput(project: Project, file: TextFile): Project {
  const { inputs } = project;
  return {
    ...project,
    inputs: inputs.some(({ name }) => name === file.name)
      ? inputs.map((each) => (each.name === file.name ? file : each))
      : [...inputs, file],
  };
}

/** Whether a path stays within the folder that a download is unpacked to. */
export function isInnerPath(path: string): boolean {
  return path.split("/").every((part) => !/^\.{0,2}$|[\\:\p{Cc}]/u.test(part));
}
