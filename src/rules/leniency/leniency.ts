// The rules and settings that make a parser accept more than the samples or the schema say:
//
//   { size: "s" | "m"; name: string with maxLength: 9 }
//     ->   { size: "s" | "m" | (string & {}); name: string }     with `open: true` and `checks: false`

import type { Model } from "../../model/model.js";
import { leniencyOf } from "../../sidecar/leniency.js";
import type { Settings } from "../../sidecar/sidecar-spec.js";
import { chooseBest } from "./best-member.js";
import { withoutChecks } from "./checks.js";
import { openModel } from "./open.js";
import { removeUnpicked } from "./pick.js";

/** Applies `pick`, `checks` and `open`. `makeTolerant` follows, after naming. */
export function applyLeniency(given: Model, settings: Settings): Model {
  const { open, checks } = leniencyOf(settings);
  let model = removeUnpicked(given, settings);
  if (!checks) model = withoutChecks(model, settings);
  if (open || !checks) model = chooseBest(model, (union) => union.choice === "only");
  return open ? openModel(model) : model;
}
