export interface ExportOptions {
  readonly extras: readonly string[];
  readonly profiles: readonly { readonly name: string }[];
}

/** What a module exports for a root type, beside the type. */
export function exportedFunctions(name: string, { extras, profiles }: ExportOptions): string[] {
  return [
    `parse${name}`,
    `decode${name}`,
    ...["", ...profiles.map((profile) => profile.name)].flatMap((form) => [
      `serialize${name}${form}`,
      `encode${name}${form}`,
    ]),
    ...(extras.includes("safe") ? [`safeParse${name}`] : []),
    ...(extras.includes("inspect") ? [`inspect${name}`, `inspect${name}Text`] : []),
    ...(extras.includes("patch") ? [`patch${name}`] : []),
    ...(extras.includes("standardSchema") ? [`${name}Schema`] : []),
  ];
}
