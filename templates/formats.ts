import { isDateTime } from "./dates.js";

// No pattern here repeats a group without a bound, since that overflows the stack on long text.

export function isFullDate(text: string): boolean {
  return isDateTime(`${text}T00:00:00Z`);
}

export function isFullTime(text: string): boolean {
  return isDateTime(`1970-01-01T${text}`);
}

export function isDuration(text: string): boolean {
  // RFC 3339 leaves out no unit between two others.
  const units = /^P(?:nW|(?=.)(?:nY)?(?:nM)?(?:nD)?(?:T(?=.)(?:nH)?(?:nM)?(?:nS)?)?)$/;
  const outline = text.replace(/\d+/g, "n");
  return !text.includes("n") && units.test(outline) && !/YnD|HnS/.test(outline);
}

export function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){4}$/.test(`${text}.`);
}

export function isIpv6(text: string): boolean {
  const tailAt = text.lastIndexOf(":") + 1;
  const halves = (isIpv4(text.slice(tailAt)) ? `${text.slice(0, tailAt)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const complete = halves.length === 2 ? groups.length < 8 : groups.length === 8;
  return halves.length <= 2 && complete && groups.every((hex) => /^[\dA-Fa-f]{1,4}$/.test(hex));
}

export function isHostname(text: string): boolean {
  return /^[A-Za-z\d.-]{1,253}$/.test(text) && text.split(".").every(isHostLabel);
}

export function isIdnHostname(text: string): boolean {
  const isLabel = (label: string): boolean =>
    (/[^ -~]/.test(label) ? isIdnLabel : isHostLabel)(label);
  return text.length <= 253 && text.split(/[.\u3002\uff0e\uff61]/).every(isLabel);
}

export function isHostLabel(label: string): boolean {
  if (!/^(?!-)[A-Za-z\d-]{1,63}(?<!-)$/.test(label)) return false;
  return !/^xn--/i.test(label) || isIdnLabel(fromPunycode(label.slice(4)));
}

/** RFC 3492, section 6.2. Malformed text gives "". */
export function fromPunycode(text: string): string {
  const output = [...text.slice(0, Math.max(text.lastIndexOf("-"), 0))];
  let [at, code, index, bias, damping] = [output.length && output.length + 1, 128, 0, 72, 700];
  while (at < text.length) {
    let delta = 0;
    for (let [weight, k] = [1, 36]; ; k += 36) {
      const digit = (parseInt(text.charAt(at++), 36) + 26) % 36;
      const threshold = Math.min(Math.max(k - bias, 1), 26);
      delta += digit * weight;
      if (!(digit >= threshold)) break;
      weight *= 36 - threshold;
    }
    code += Math.floor((index + delta) / (output.length + 1));
    index = (index + delta) % (output.length + 1);
    if (!(code <= 0x10ffff)) return "";
    output.splice(index++, 0, String.fromCodePoint(code));
    delta = Math.floor(delta / damping);
    delta += Math.floor(delta / output.length);
    for (bias = 0; delta > 455; bias += 36) delta = Math.floor(delta / 35);
    [bias, damping] = [bias + Math.floor((36 * delta) / (delta + 38)), 2];
  }
  return output.join("");
}

/** Unicode's categories stand in for the tables of IDNA. Rules on direction are not checked. */
export function isIdnLabel(label: string): boolean {
  const allowed =
    /^(?:[\p{L}\p{M}\p{Nd}\xb7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb-]|\p{Join_C}){1,63}$/u;
  // RFC 5891, section 4.2.3, and RFC 5892, section 2.6 and appendix A.
  const refused = [
    /^[\p{M}-]|-$|^..--/u,
    /\u302e|\u302f|[\u0640\u07fa\u3031-\u3035\u303b]/,
    /(?<!l)\xb7|\xb7(?!l)/,
    /\u0375(?!\p{sc=Greek})/u,
    /(?<!\p{sc=Hebrew})[\u05f3\u05f4]/u,
    /^(?!.*[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]).*\u30fb/u,
    /^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]/,
    /(?<!\p{Mn})\u200d|(?<![\p{Mn}\p{sc=Arabic}])\u200c/u,
  ];
  return allowed.test(label) && !refused.some((rule) => rule.test(label));
}

export function isMailbox(text: string, isDomain: (text: string) => boolean): boolean {
  const at = text.lastIndexOf("@");
  const [user, domain] = [text.slice(0, Math.max(at, 0)), text.slice(at + 1)];
  const validUser =
    user.split(".").every((word) => /^[\w!#$%&'*+/=?^`{|}~\x80-\uffff-]+$/.test(word)) ||
    /^"[ !#-[\]-~\x80-\uffff]*"$/.test(user.replace(/\\[ -~]/g, "_"));
  const [, v6, address] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  return validUser && (address === undefined ? isDomain(domain) : (v6 ? isIpv6 : isIpv4)(address));
}

export function isEmail(text: string): boolean {
  return !/[^ -~]/.test(text) && isMailbox(text, isHostname);
}

export function isIdnEmail(text: string): boolean {
  return isMailbox(text, isIdnHostname);
}

export function isUriAuthority(text: string): boolean {
  const match = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^@:[\]]*)(?::\d*)?$/.exec(text);
  const address = match?.[1];
  if (address === undefined) return match !== null;
  return isIpv6(address) || /^v[\da-f]+\.[^@%]+$/i.test(address);
}

export function isUriReference(text: string): boolean {
  if (/[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i.test(text)) return false;
  const [start = "", scheme, authority = ""] =
    /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?/.exec(text) ?? [];
  return (
    (scheme === undefined || /^[a-z][a-z\d+.-]*$/i.test(scheme)) &&
    isUriAuthority(authority) &&
    /^[^#[\]]*(?:#[^#[\]]*)?$/.test(text.slice(start.length))
  );
}

export function isUri(text: string): boolean {
  return /^[^:/?#]+:/.test(text) && isUriReference(text);
}

/** An IRI may hold most other characters wherever a URI may hold an escape. */
export function iriAsUri(text: string): string {
  return text.replace(/[^\p{ASCII}\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu, "%00");
}

export function isIri(text: string): boolean {
  return isUri(iriAsUri(text));
}

export function isIriReference(text: string): boolean {
  return isUriReference(iriAsUri(text));
}

export function isUriTemplate(text: string): boolean {
  const unescaped = text.replace(/%[\da-f]{2}/gi, "_");
  const isVariable = (spec: string): boolean =>
    /^(?!.*\.\.)\w[\w.]*(?<!\.)(?::[1-9]\d{0,3}|\*)?$/.test(spec);
  const outside = unescaped.replace(/\{[+#./;?&=,!@|]?([^{}]*)\}/g, (whole, specs: string) =>
    specs.split(",").every(isVariable) ? "" : whole,
  );
  return !/[\p{Cc} "%<>\\^`{|}]/u.test(outside);
}

export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

export function isJsonPointer(text: string): boolean {
  return !/^[^/]|~(?![01])/.test(text);
}

export function isRelativeJsonPointer(text: string): boolean {
  const rest = text.replace(/^(?:0|[1-9]\d*)/, "");
  return rest !== text && (rest === "#" || isJsonPointer(rest));
}

export function isRegex(text: string): boolean {
  try {
    new RegExp(text, "u");
    return true;
  } catch {
    return false;
  }
}
