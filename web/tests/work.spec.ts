// The workbench, the lessons, links, and keeping the reader's work.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { expect } from "@playwright/test";

import { expectStatus, press, test, visit, write } from "./page";

/** A link of version 1. Every release must go on reading these. */
function packed(content: unknown): string {
  return `1.${deflateSync(JSON.stringify(content)).toString("base64url")}`;
}

test("a program is mended, stepped both ways, and stopped at a breakpoint", async ({ page }) => {
  await visit(page, "bench/bohm/new");
  await write(page, "3 -> x\nx * x -> y\ny = ");
  await expect(page.locator(".remarks")).toContainText("Mistake on line 3");
  await write(page, "3 -> x\nx * x -> y\ny ");
  await press(page, "→");
  await page.keyboard.type(" ?");
  await expectStatus(page, "READY");
  await press(page, "Breakpoint");
  await press(page, "Run");
  await expectStatus(page, "BREAKPOINT");
  const y = page.getByRole("row").filter({ has: page.getByRole("rowheader", { name: "y" }) });
  await expect(y.getByRole("cell").nth(1)).toHaveText("9");
  await expect(page.locator(".orders .next")).toContainText("line 3");
  await press(page, "Previous statement");
  await expect(y.getByRole("cell").nth(1)).toHaveText("0");
  await press(page, "Breakpoint");
  await press(page, "Play");
  await expect(page.locator(".printed pre")).toHaveText("9");
});

test("an endless loop can be stopped, and a reload keeps it without starting it", async ({
  page,
}) => {
  await visit(page, "bench/algol60/new");
  await write(page, "begin real x; L: x := sqrt(2); goto L end");
  await press(page, "Run");
  await expectStatus(page, "RUNNING");
  await press(page, "Stop");
  await expectStatus(page, "PAUSED");
  await press(page, "Run");
  await page.reload();
  await expectStatus(page, "READY");
  await expect(page.getByLabel("The program")).toContainText("goto L");
});

test("deep brackets and endless recursion meet a limit", async ({ page }) => {
  await visit(page, "bench/algol60/new");
  await write(page, `begin print(${"(".repeat(36)}7${")".repeat(36)}) end`);
  await press(page, "Run");
  await expect(page.locator(".printed pre")).toHaveText("7");
  await write(page, `begin print(${"(".repeat(5000)}`);
  await expect(page.locator(".remarks")).toContainText("40");
  await write(page, "begin procedure p; p; p end");
  await press(page, "Run");
  await expectStatus(page, "STOPPED");
});

test("a program that reads a line at a time is answered", async ({ page }) => {
  await visit(page, "bench/pascal/new");
  await write(
    page,
    "program p(input, output); var a, b: integer; begin readln(a); writeln('and?'); readln(b); writeln(a * b:1) end.",
  );
  await press(page, "Run");
  for (const [line, printed] of [
    ["6", "and?"],
    ["7", "42"],
  ]) {
    await page.getByLabel("A line for the program").fill(line ?? "");
    await press(page, "Send");
    await expect(page.locator(".printed pre")).toContainText(printed ?? "");
  }
  await expectStatus(page, "HALTED");
});

test("a dead worker is replaced, and the text is kept", async ({ page }) => {
  await visit(page, "bench/bohm/new");
  await write(page, "7 -> ?");
  await expectStatus(page, "READY");
  await page.workers()[0]?.evaluate(() => {
    self.onmessage = () => {
      throw new Error("out of memory");
    };
  });
  await press(page, "Next order");
  await expect(page.getByRole("alert")).toContainText("Your text is kept");
  await press(page, "Run");
  await expect(page.locator(".printed pre")).toHaveText("7");
});

test("work is shared by tabs, and neither a link nor a file replaces it", async ({
  page,
  context,
}) => {
  await visit(page, "bench/bohm/new");
  const other = await context.newPage();
  await visit(other, "bench/bohm/new");
  await write(page, "? -> x\nx + 1 -> ?");
  await page.getByRole("textbox", { name: "Input", exact: true }).fill("41");
  await expect(other.getByLabel("The program")).toContainText("x + 1");
  await press(page, "Share");
  const link = await page.getByLabel(/This link/).inputValue();
  await write(page, "5 -> ?");
  await other.goto(link);
  await press(other, "Run");
  await expect(other.locator(".printed pre")).toHaveText("42");
  await write(other, "6 -> ?");
  await page.getByLabel("Open a file").setInputFiles({
    name: "a.bohm",
    mimeType: "text/plain",
    buffer: Buffer.from("\ufeff8 → ?\r\n", "utf16le"),
  });
  await expect(page.getByLabel("The program")).toHaveText("8 → ?");
  await page.goBack();
  await expect(page.getByLabel("The program")).toHaveText("5 -> ?");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual([
    "new.bohm",
    "5 -> ?",
  ]);
  await visit(page, "work");
  await expect(page.locator(".kept li")).toHaveCount(2);
});

test("work of version 1 opens, and refused storage is told of", async ({ page }) => {
  await page.addInitScript(() => {
    const draft = { id: "bohm", text: "1 -> ?", input: "", is_medium: false };
    localStorage.setItem(
      "tpk:1:work:bohm/new",
      JSON.stringify({ title: "mine", address: "#/bench/bohm/new", draft }),
    );
    Storage.prototype.setItem = () => {
      throw new Error("full");
    };
  });
  await visit(page, "bench/bohm/new");
  await expect(page.getByLabel("The program")).toHaveText("1 -> ?");
  await write(page, "2 -> ?");
  await expect(page.getByRole("alert")).toContainText("refused or full");
  await press(page, "Run");
  await expect(page.locator(".printed pre")).toHaveText("2");
});

test("a damaged, huge or newer link gets a message", async ({ page }) => {
  const draft = { id: "bohm", text: "1 -> ?", input: "", is_medium: false };
  for (const [link, message] of [
    [packed(draft).slice(0, -6), "damaged"],
    [packed({ id: 1 }), "damaged"],
    [packed({ ...draft, text: " ".repeat(5e6) }), "more than the page can take"],
    [packed({ ...draft, id: "cobol" }), "names no language"],
    ["2.abc", "newer"],
  ]) {
    await visit(page, `shared/${link}`);
    await expect(page.getByRole("alert")).toContainText(message ?? "");
  }
});

test("an exercise is checked, and its tick lasts", async ({ page }) => {
  await visit(page, "lesson/1?program=swap.bohm");
  await press(page, "Check my solution");
  await expect(page.getByRole("alert")).toContainText("it printed 3 3 and should print 8 3");
  await write(page, readFileSync("../tests/solutions/swap.bohm", "utf8"));
  await press(page, "Check my solution");
  await expect(page.getByRole("alert")).toContainText("Solved.");
  await visit(page, "lessons");
  await page.reload();
  await expect(page.locator(".contents li").first()).toContainText("solved");
});

test("a teacher's lesson opens, and its markup stays text", async ({ page }) => {
  const lesson =
    "# Mine\n\n<img src=x onerror=alert(1)> [a](javascript:alert(1))\n\n```bohm file=a.bohm\n? -> ?\n```\n\n|Given|It must print|\n|-|-|\n|2|2|\n";
  await visit(page, "lessons");
  await page
    .getByLabel("Open a teacher's lesson")
    .setInputFiles({ name: "t.md", mimeType: "text/plain", buffer: Buffer.from(lesson) });
  await expect(page.locator(".prose")).toContainText("<img src=x onerror=alert(1)>");
  await expect(page.locator(".prose :is(img, a)")).toHaveCount(0);
  await press(page, "Check my solution");
  await expect(page.getByRole("alert")).toContainText("Solved.");
  await visit(page, `lesson-file/${packed(lesson.replace("|2|2|", "|2|x|"))}`);
  await expect(page.getByRole("alert")).toContainText("line 11");
});
