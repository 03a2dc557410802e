import { describe, expect, test } from "vitest";
import { FORMATS } from "../../src/sidecar/formats.js";
import { fromPunycode } from "../../templates/formats.js";

const EXAMPLES: Record<string, [valid: string[], invalid: string[]]> = {
  date: [["2024-02-29"], ["2023-02-29", "2024-2-1"]],
  time: [
    ["08:30:00.5+02:00", "23:59:60Z"],
    ["08:30:00", "22:59:60Z"],
  ],
  "date-time": [["2024-02-29T08:30:00Z"], ["2024-02-29"]],
  duration: [
    ["P1Y2M3DT4H5M6S", "P2W", "PT5M"],
    ["P", "P1DT", "P1Y2W", "P1Y2D", "PnD"],
  ],
  email: [
    ["a.b@example.com", '"a @b"@[IPv6:::1]'],
    ["a..b@example.com", "example.com", "é@x.fr"],
  ],
  "idn-email": [["é@bücher.example"], ["é@", "@x.fr"]],
  hostname: [
    ["a-1.example", "xn--bcher-kva.example"],
    ["", "-a.example", "a_b", "xn--9"],
  ],
  "idn-hostname": [
    ["bücher.example", "col·legi.cat"],
    ["a·b.cat", "\u0301a", "a b"],
  ],
  ipv4: [["192.0.2.255"], ["192.0.2.256", "192.0.2.01", "192.0.2"]],
  ipv6: [
    ["::", "2001:db8::1", "::ffff:192.0.2.1"],
    ["1::2::3", "1:2:3:4:5:6:7", "192.0.2.1"],
  ],
  uri: [
    ["https://u@[2001:db8::1]:80/a?b#c", "urn:a:b"],
    ["/a", "https://a:b/", "a:%2", "a:é"],
  ],
  "uri-reference": [
    ["", "../a?b", "//a"],
    ["a b", "#a#b", "1:a"],
  ],
  iri: [["https://bücher.example/é"], ["/é", "é:a"]],
  "iri-reference": [["/é#ü"], ["\\é"]],
  "uri-template": [["/a/{id}{?b.c:3,d*}"], ["{a", "{}", "{a..b}", "{a:0}"]],
  uuid: [["123e4567-E89B-12d3-a456-426614174000"], ["123e4567e89b12d3a456426614174000"]],
  "json-pointer": [
    ["", "/a~0/~1"],
    ["a", "/~2"],
  ],
  "relative-json-pointer": [
    ["0#", "12/a"],
    ["", "01", "/a"],
  ],
  regex: [["^\\p{L}+$"], ["(", "\\a"]],
};

describe.each(Object.entries(FORMATS))("%s", (name, format) => {
  test("tells valid text from invalid", () => {
    const [valid, invalid] = EXAMPLES[name]!;
    expect([...valid, ...invalid].filter((text) => format.test(text))).toEqual(valid);
  });

  test.skipIf(name === "regex")("refuses long text without overflowing or hanging", () => {
    for (const start of ["", "a://", '"', "{", "P", "a@["]) {
      for (const unit of ["a", "1", "a.", "é", "{", ":", "@"]) {
        expect(format.test(`${start}${unit.repeat(200_000)}~\n`)).toBe(false);
      }
    }
  });
});

test("Punycode is decoded", () => {
  expect(["bcher-kva", "wgv71a119e", "9"].map(fromPunycode)).toEqual(["bücher", "日本語", ""]);
});

test("an inherited name is no format", () => {
  expect(FORMATS["constructor"]).toBeUndefined();
});
