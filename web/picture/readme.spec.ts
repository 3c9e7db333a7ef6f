// Draws the README's picture of the page.

import { test, visit } from "../tests/page";

test("the picture", async ({ page }) => {
  await page.setViewportSize({ width: 1100, height: 720 });
  await visit(page, "language/fortran1");
  await page.screenshot({ path: "../docs/page.png" });
});
