import { ALWAYS, anyOf, conditional, property, required } from "../../model/constraint.js";
import { spellingsOf } from "../../model/fields.js";
import type { Constraint, ObjectShape } from "../../model/shape.js";

/** What a schema asks of an object's keys, it asks of them under their older spellings too. */
export function checksWithAliases({ checks, fields }: ObjectShape): ObjectShape["checks"] {
  const renamed = fields.filter((field) => field.aliases?.length);
  const respell = (check: Constraint): Constraint => {
    switch (check.kind) {
      case "required":
      case "property": {
        const field = renamed.find(({ key }) => key === check.key);
        if (!field) return check;
        if (check.kind === "required") return anyOf(spellingsOf(field).map(required));
        return spellingsOf(field).reduceRight(
          (older, key) => conditional(required(key), property(key, check.then), older),
          ALWAYS,
        );
      }
      case "all":
      case "any":
      case "one":
        return { ...check, of: check.of.map(respell) };
      case "not":
        return { ...check, of: respell(check.of) };
      case "if":
        return {
          ...check,
          test: respell(check.test),
          then: respell(check.then),
          otherwise: respell(check.otherwise),
        };
      default:
        return check;
    }
  };
  return renamed.length > 0 ? checks?.map(respell) : checks;
}
