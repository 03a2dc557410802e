const FILE_EXTENSIONS =
  "json|ya?ml|toml|xml|html?|css|[cm]?[jt]sx?|md|txt|csv|log|pdf|png|jpe?g|gif|svg|webp|ico|zip|gz|tgz|sh|py|rb|go|rs|java|c|h|cpp|cs|php|sql|lock|mp[34]";

/** Patterns that field names never have, so a single such key suggests a map. */
const DATA_FORMS: readonly (readonly [string, RegExp])[] = [
  ["numbers", /^-?\d+(\.\d+)?$/],
  ["UUIDs", /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i],
  [
    "dates",
    /^(\d{4}[-/](\d\d|[QW]\d\d?)([-/]\d\d)?([T ].*)?|\d\d?[./-]\d\d?[./-]\d{4}|\d\d:\d\d(:\d\d)?)$/,
  ],
  ["versions or addresses", /^[v^~]?\d+(\.[\dx]+)+([-+:/][\w.-]+)?$/],
  ["hashes", /^(0x[\da-f]{4,}|(?=.*\d)[\da-f]{8,}|#[\da-f]{6}|[\da-f]{2}(:[\da-f]{2}){5})$/i],
  ["paths", /^(\.{0,2}\/|[a-z]+:\/\/(?!schema|purl\.|www\.w3)|@?[\w.-]+\/[\w.+@-]+(\/[\w.@-]+)*$)/],
  ["file names", new RegExp(`[^.]\\.(${FILE_EXTENSIONS})$`, "i")],
  ["mail or host names", /^([^@\s]+@[^@\s]+\.[a-z]+|[a-z\d.-]+\.(com|org|net|io|dev|edu|gov))$/],
  ["ids", /^(?:[A-Za-z]{1,8}[-_:]\d{3,}|[A-Z]{1,4}\d{4,}|[-\w]*?(?:\d[A-Za-z]+){2}\d[-\w]*)$/],
];

/** Patterns that field names may have too, so they count only if several keys, and all, match. */
const CODE_FORMS: readonly (readonly [string, RegExp])[] = [
  [
    "codes",
    /^(?!(ID|URL|URI|SKU|API|KEY|TAG|AGE|DAY|END|MIN|MAX|SUM|QTY|ZIP|LAT|LON|LNG|MSG|CPU|RAM|IP|OS|OK|TO)$)[A-Z]{2,3}$/,
  ],
  [
    "ticker symbols",
    /^(?!(NAME|TYPE|DATE|TIME|CODE|CITY|YEAR|TEXT|DATA|SIZE|USER|HOST|PORT|PATH|POST|INFO|WARN)$)[A-Z]{3,4}$/,
  ],
  [
    "locales",
    /^((en|de|fr|es|it|pt|nl|ru|ja|zh|ko|ar|pl|sv|da|fi|nb|cs|tr|uk|he|hi|hu|el|ro|th|vi|bg|ca|et|fa|hr|lt|lv|sk|sl|sr|af|az|bn|cy|eo|eu|ga|gl|hy|ka|kk|mk|nn|sq|sw|ta|te|ur|uz)([-_][A-Za-z]{2,4})?|[a-z]{2}[-_][A-Z]{2})$/,
  ],
  [
    "currencies",
    /^(usd|eur|gbp|jpy|chf|cad|aud|cny|inr|brl|sek|nok|dkk|pln|rub|krw|mxn|btc|eth)([-_/]?[a-z]{3})?$/i,
  ],
  [
    "header names",
    /^(x-[a-z\d-]+|(accept|content|cache|if|sec|access-control)-[a-z-]+|accept|host|user-agent|authorization|connection|cookie|date|etag|origin|referer|server|vary|via)$/i,
  ],
  ["trading pairs", /^[A-Z]{2,6}[-_/]?(USD[TC]?|EUR|GBP|JPY|BTC|ETH)$/],
  ["regions", /^[a-z]{2}(-[a-z]+){1,2}-\d[a-z]?$/],
  ["opaque ids", /^(?:(?=.*\d)[A-Z][A-Z\d]{8,}|[a-z]{2,5}_(?=(?:.*[A-Z]){3})[A-Za-z\d]{12,})$/],
  ["numbered ids", /^(?:[A-Za-z]{1,12}[-_:]\d+|[A-Za-z]\d+|[a-z]{2,5}_(?=.*\d)[A-Za-z\d]{4,})$/],
];

const MIN_FOR_EXCEPTIONS = 10;

/** Keys longer than this are not matched against the forms, which could be slow on them. */
const MAX_KEY_LENGTH = 300;

const WORDS = /^[A-Za-z_]*$/;

export function dataFormOf(key: string): string | undefined {
  if (WORDS.test(key)) return undefined;
  return key.length > MAX_KEY_LENGTH
    ? "long texts"
    : (DATA_FORMS.find(([, form]) => form.test(key))?.[0] ?? (isRandom(key) ? "ids" : undefined));
}

/** Random text switches between letters and digits, or between cases, far more often than words do. */
function isRandom(key: string): boolean {
  if (key.length < 10 || !/^[\w-]+$/.test(key) || !/\d/.test(key)) return false;
  if (!/[a-z]/.test(key)) return (key.match(/\d[A-Z]/g) ?? []).length > Number(key.includes("_"));
  const runs = key.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  return /[A-Z]/.test(key) && runs.length >= 6 && runs.join("").length < 2.5 * runs.length;
}

export const isDataKey = (key: string): boolean => dataFormOf(key) !== undefined;

/** The keys of a map mostly share a form, so that of the first is tried before the others. */
export function dataKeysAmong(keys: readonly string[]): string[] {
  const first = dataFormOf(keys[0] ?? "");
  const [, likely] = DATA_FORMS.find(([name]) => name === first) ?? [];
  const isLikely = (key: string): boolean =>
    key.length <= MAX_KEY_LENGTH && !WORDS.test(key) && likely?.test(key) === true;
  return keys.filter((key) => isLikely(key) || isDataKey(key));
}

export function codeFormOf(keys: readonly string[]): string | undefined {
  // A long list of codes has a few that no pattern knows.
  const needed = keys.length < MIN_FOR_EXCEPTIONS ? keys.length : 0.8 * keys.length;
  const tested = keys.length > 1000 ? keys.slice(0, 1000) : keys;
  const matches = (form: RegExp): number => tested.filter((key) => form.test(key)).length;
  return CODE_FORMS.find(([, form]) => matches(form) * keys.length >= needed * tested.length)?.[0];
}
