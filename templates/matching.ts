export function everyItem(
  items: readonly unknown[],
  test: (item: unknown, index: number) => boolean,
): boolean {
  return items.every(test);
}

export function countItems(items: readonly unknown[], test: (item: unknown) => boolean): number {
  return items.filter(test).length;
}

export function everyProperty(
  json: Record<string, unknown>,
  test: (item: unknown, name: string) => boolean,
): boolean {
  return Object.keys(json).every((name) => test(json[name], name));
}

export function everyKey(json: Record<string, unknown>, test: (name: string) => boolean): boolean {
  return Object.keys(json).every(test);
}
