// The story, the comparison, and what every view must be.

import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";

import { press, test, visit } from "./page";

const VIEWS = [
  "",
  "about",
  "language/fortran1",
  "language/glennie",
  "language/flow-diagrams",
  "manual/bohm",
  "ideas/loop",
  "formula",
  "compare",
  "explain/fortran1/6",
  "race",
  "word",
  "work",
  "bench/bohm/tpk",
  "bench/algol60/queens",
  "lessons",
  "lesson/1",
  "nowhere",
];

for (const [width, colorScheme] of [
  [390, "dark"],
  [1440, "light"],
] as const) {
  test(`every view fits ${width} pixels, and axe finds nothing in the ${colorScheme}`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 844 });
    await page.emulateMedia({ colorScheme });
    for (const view of VIEWS) {
      await visit(page, view);
      if (/^(bench|lesson)\//.test(view)) await expect(page.locator(".badge")).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      expect
        .soft(
          violations.map((it) => `${it.id}: ${it.nodes[0]?.html.slice(0, 120)}`),
          view,
        )
        .toEqual([]);
      expect
        .soft(await page.evaluate(() => document.documentElement.scrollWidth), view)
        .toBeLessThanOrEqual(width);
    }
  });
}

test("a result leads to its explanation and its word, and Back returns", async ({ page }) => {
  await visit(page, "compare");
  await page.getByLabel("Eleven numbers").fill("0.1 1 1 1 1 1 1 1 1 1");
  await expect(page.getByRole("alert")).toContainText("10");
  await page.getByLabel("Eleven numbers").fill("0.1 1 1 1 1 1 1 1 1 1 4");
  const row = page.getByRole("row", { name: /^FORTRAN I/ });
  await expect(row.getByRole("link").last()).toHaveText(/^322/);
  await row.getByRole("link").first().click();
  await expect(page.locator(".lead")).toContainText("f(0.1) = 0.321227766017");
  await page.getByRole("link", { name: /machine's word/ }).click();
  await expect(page.locator("main")).toContainText("175631463146");
  await page.getByRole("button", { name: "0, digit 1 of the sign" }).first().click();
  await expect(page.locator("main")).toContainText("-0.09999999962747097015380859375");
  await page.goBack();
  await page.goBack();
  await expect(page.getByLabel("Eleven numbers")).toHaveValue("0.1 1 1 1 1 1 1 1 1 1 4");
});

test("a formula's method is stepped, at an address of its own", async ({ page }) => {
  await visit(page, "formula");
  await expect(page.locator(".lead")).toContainText("3 from IT");
  await press(page, "Next move");
  await page.reload();
  await expect(page.locator("main")).toContainText("Move 2 of");
});

test("in the race FORTRAN finishes in its own time", async ({ page }) => {
  await visit(page, "race?printers=no");
  await press(page, "Start");
  await expect(page.getByRole("listitem").filter({ hasText: "FORTRAN I" })).toContainText(
    /no\. \d, ~40\.9 ms/,
  );
});
