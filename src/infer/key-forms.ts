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
    /^((en|de|fr|es|it|pt|nl|ru|ja|zh|ko|ar|pl|sv|da|fi|nb|cs|tr|uk|he|hi|hu|el|ro|th|vi)([-_][A-Za-z]{2,4})?|[a-z]{2}[-_][A-Z]{2})$/,
  ],
  [
    "currencies",
    /^(usd|eur|gbp|jpy|chf|cad|aud|cny|inr|brl|sek|nok|dkk|pln|rub|krw|mxn|btc|eth)([-_/]?[a-z]{3})?$/i,
  ],
  ["trading pairs", /^[A-Z]{2,6}[-_/]?(USD[TC]?|EUR|GBP|JPY|BTC|ETH)$/],
  ["regions", /^[a-z]{2}(-[a-z]+){1,2}-\d[a-z]?$/],
  ["opaque ids", /^(?:(?=.*\d)[A-Z][A-Z\d]{8,}|[a-z]{2,5}_(?=(?:.*[A-Z]){3})[A-Za-z\d]{12,})$/],
  ["numbered ids", /^(?:[A-Za-z]{1,12}[-_:]\d+|[A-Za-z]\d+|[a-z]{2,5}_(?=.*\d)[A-Za-z\d]{4,})$/],
];

/** Keys longer than this are not matched against the forms, which could be slow on them. */
const MAX_KEY_LENGTH = 300;

export function dataFormOf(key: string): string | undefined {
  if (/^[A-Za-z_]*$/.test(key)) return undefined;
  return key.length > MAX_KEY_LENGTH
    ? "long texts"
    : DATA_FORMS.find(([, form]) => form.test(key))?.[0];
}

export const isDataKey = (key: string): boolean => dataFormOf(key) !== undefined;

export function codeFormOf(keys: readonly string[]): string | undefined {
  return CODE_FORMS.find(([, form]) => keys.every((key) => form.test(key)))?.[0];
}
