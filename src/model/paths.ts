// Paths with forward slashes, without Node's help.

export function folderOf(file: string): string {
  const end = file.lastIndexOf("/");
  return end < 0 ? "." : file.slice(0, end) || "/";
}

export function fileNameOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

export function joinPath(folder: string, relative: string): string {
  const path = relative.replaceAll("\\", "/");
  const whole = /^(\/|[A-Za-z]:\/)/.test(path) ? path : `${folder}/${path}`;
  const parts: string[] = [];
  for (const part of whole.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (whole.startsWith("/") ? "/" : "") + parts.join("/") || ".";
}
