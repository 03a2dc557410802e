export interface Money {
  cents: number;
  currency: string;
}

export const money = {
  decode(json: unknown): Money {
    const [cents, currency] = String(json).split(" ");
    if (currency === undefined) throw new Error("no currency");
    return { cents: Number(cents), currency };
  },
  encode: ({ cents, currency }: Money): unknown => `${cents} ${currency}`,
};

export function fromV1(json: unknown): unknown {
  return typeof json === "number" ? { price: `${json} EUR` } : json;
}
