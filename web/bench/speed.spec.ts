// How soon the page answers. docs/performance.md has the figures.

import { PAGE, test } from "../tests/page";

function median(times: number[]): string {
  return `${Math.round(times.sort((a, b) => a - b)[times.length >> 1] ?? 0)} ms`;
}

test("the first comparison, and a change of input", async ({ page }) => {
  const [firsts, changes]: [number[], number[]] = [[], []];
  for (let round = 1; round <= 7; round++) {
    await page.goto("about:blank");
    await page.goto(`${PAGE}#/compare`, { waitUntil: "commit" });
    const shown = await page.waitForFunction(
      () => document.querySelector(".grid") && performance.now(),
    );
    firsts.push(Number(await shown.jsonValue()));
    const start = performance.now();
    await page
      .getByLabel("Eleven numbers")
      .fill(`0.${round}7 2.2 -3.3 4.1 1.5 0.6 -0.7 3.8 2.9 1.1 0.01`);
    await page.waitForFunction(
      (text) => document.querySelector(".grid thead")?.textContent?.includes(text),
      `f(0.${round}7)`,
    );
    changes.push(performance.now() - start);
  }
  console.log(`first comparison ${median(firsts)}; change of input ${median(changes)}`);
});
