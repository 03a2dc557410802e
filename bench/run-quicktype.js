// quicktype as a whole process, through its library, which starts faster than its command.
import { readFileSync } from "node:fs";
import { argv, stdout } from "node:process";
import { InputData, jsonInputForTargetLanguage, quicktype } from "quicktype-core";

const input = jsonInputForTargetLanguage("typescript");
await input.addSource({ name: "Root", samples: [readFileSync(argv[2], "utf8")] });
const inputData = new InputData();
inputData.addInput(input);
stdout.write((await quicktype({ inputData, lang: "typescript" })).lines.join("\n"));
