import { pascal } from "./words.js";

/** The name of an operation that has no id: `GET /stores/{id}` gives `GetStoresById`. */
export function nameOfRoute(method: string, path: string): string {
  const words = pascal(path.replace(/\{([^{}]*)\}/g, " by $1 "));
  return pascal(method) + (words || "Root");
}
