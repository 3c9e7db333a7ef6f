// The built page, as a reader meets it.

import { type Page, test as base, expect } from "@playwright/test";

export const PAGE = new URL("../dist/tpk.html", import.meta.url).href;

/** Every test fails if the page throws, or asks for anything. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!request.url().startsWith(PAGE) && !/^(blob|data):/.test(request.url()))
        faults.push(request.url());
    });
    page.on("dialog", (dialog) => void dialog.accept());
    await use(page);
    expect(faults).toEqual([]);
  },
});

export async function visit(page: Page, address: string): Promise<void> {
  await page.goto(`${PAGE}#/${address}`);
  await expect(page.locator(".top")).toBeVisible();
  await expect(page.getByLabel("Working")).toHaveCount(0);
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

export async function write(page: Page, text: string): Promise<void> {
  await page.getByLabel("The program").press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function expectStatus(page: Page, status: string): Promise<void> {
  await expect(page.locator(".badge")).toHaveText(status);
}
