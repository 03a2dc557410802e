// npm run playground [-- --port 8080 | --build-only]

import { parseArgs } from "node:util";
import { errorCode } from "../../src/project/paths.js";
import { buildPlayground } from "./build.js";
import { serve } from "./serve.js";

const FOLDER = "build/playground";

const { values } = parseArgs({
  options: { port: { type: "string", default: "4173" }, "build-only": { type: "boolean" } },
});

await buildPlayground(FOLDER);
console.log(`Built ${FOLDER}/`);
if (!values["build-only"]) {
  try {
    const { url } = await serve(FOLDER, Number(values.port));
    console.log(`The playground is at ${url} until you press Ctrl+C.`);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    console.error(
      `Port ${values.port} cannot be used (${errorCode(error)}). Try: npm run playground -- --port 0`,
    );
    process.exitCode = 1;
  }
}
