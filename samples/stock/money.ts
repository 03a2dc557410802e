export interface Money {
  cents: number;
  currency: string;
}

/** Reads and writes amounts such as `12.50 EUR`. */
export const money = {
  decode(json: unknown): Money {
    const [, whole, fraction, currency] = /^(\d+)\.(\d\d) ([A-Z]{3})$/.exec(String(json)) ?? [];
    if (typeof json !== "string" || currency === undefined)
      throw new Error("expected an amount such as 12.50 EUR");
    return { cents: Number(whole) * 100 + Number(fraction), currency };
  },
  encode: ({ cents, currency }: Money): string => `${(cents / 100).toFixed(2)} ${currency}`,
};
