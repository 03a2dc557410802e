// Renews docs/playground.png.

import { buildPlayground } from "./build.js";
import { launchChromium } from "./chromium.js";
import { serve } from "./serve.js";

const FOLDER = "build/playground";

await buildPlayground(FOLDER);
const { server, url } = await serve(FOLDER, 0);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
await page.goto(url);
await page.locator('#output[aria-busy="false"]').waitFor();
await page.screenshot({ path: "docs/playground.png" });
await browser.close();
server.close();
