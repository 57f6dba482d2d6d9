// A generated resource's forms on a network that is slow, or that loses an answer.
import { expect } from "@playwright/test";
import { alertIn, click, open, see } from "@/e2e/support/fixtures";
import { pick } from "@/e2e/support/forms";
import { holdAnswers, loseAnswer } from "@/e2e/support/network";
import { sql } from "@/tests/support/data";

const isRowPage = ({ pathname }) => /[\da-f]{12}$/.test(pathname);

/** Saves, and types `more` before the answer has come. */
async function typeDuringSave(page, label, button, more) {
  const release = await holdAnswers(page);
  await click(page, button);
  await page.getByLabel(label, { exact: true }).press("End");
  await page.keyboard.type(more);
  release();
}

export async function saveUnreliably(page, { base, owner }) {
  const tags = () => sql("select name from tags where workspace_id = $1", owner.workspace);
  await open(page, `${base}/tags/new`);
  await page.getByLabel("Name").fill("Roof");
  await loseAnswer(page);
  await click(page, "Save");
  await expect(alertIn(page)).toBeFocused();
  await typeDuringSave(page, "Name", "Save", "s");
  await see(page, "not saved yet");
  await click(page, "Save");
  await page.waitForURL(isRowPage);
  expect(await tags()).toEqual([{ name: "Roofs" }]);

  await click(page, "Edit");
  await page.getByLabel("Name").fill("Door");
  await typeDuringSave(page, "Name", "Save", "s");
  await see(page, "not saved yet");
  await loseAnswer(page);
  await click(page, "Save");
  await expect(alertIn(page)).toContainText("No answer came");
  await page.getByLabel("Name").fill("Doors, too");
  await click(page, "Save");
  await page.waitForURL(isRowPage);
  expect(await tags()).toEqual([{ name: "Doors, too" }]);

  await open(page, `${base}/tickets`);
  await click(page, "Boiler");
  await page.getByLabel("New comment").fill("First");
  await loseAnswer(page);
  await click(page, "Comment");
  await expect(alertIn(page)).toContainText("No answer came");
  await typeDuringSave(page, "New comment", "Comment", " second");
  await expect(page.getByRole("region", { name: "Comments" }).getByRole("listitem")).toContainText(["First"]);
  await expect(page.getByLabel("New comment")).toHaveValue("second");

  const release = await holdAnswers(page);
  await pick(page, "Status", "Assigned");
  await pick(page, "Assignee", "None");
  release();
  const changed =
    "select from tickets where (workspace_id, title, status) = ($1, 'Boiler', 'assigned') and assignee_id is null";
  await expect.poll(() => sql(changed, owner.workspace)).toHaveLength(1);
  await page.unrouteAll();
}
