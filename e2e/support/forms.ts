import { expect } from "@playwright/test";
import { pdfOf } from "./http";

const PDF = { name: "sample.pdf", mimeType: "application/pdf", buffer: pdfOf(50) };

/** A list's control has a blank input, and beside it either its choices or an input for files. */
async function fillList(field, ids) {
  const files = field.locator("[type=file]");
  if (await files.count()) {
    await files.setInputFiles(ids.map(() => PDF));
    return expect(field.getByRole("checkbox")).toHaveCount(ids.length);
  }
  await field.getByRole("searchbox").click();
  for (const id of ids) await field.locator(`[type=checkbox][value="${id}"]`).check();
  await field.getByRole("searchbox").blur();
}

/** Enters values, as the API would take them, into the controls of those names, in an open dialog if one has them. A file's field is given a PDF. */
export async function fillIn(page, values) {
  for (const [name, value] of Object.entries(values).filter(([, value]) => value !== null)) {
    const named = page.locator(`main form:not(#aside):not([popover]:not(:popover-open) *) [name="${name}"]`);
    if (Array.isArray(value)) {
      await fillList(named.and(page.locator('[value=""]')).last().locator(".."), value);
      continue;
    }
    const control = named.last();
    const type = await control.evaluate((element) => element.type);
    if (type === "checkbox") await control.setChecked(value);
    else if (type === "select-one") await control.selectOption(`${value}`);
    else if (type === "datetime-local") await control.fill(value.slice(0, 16));
    else if (type !== "hidden") await control.fill(`${value}`);
    else {
      await control.locator("..").locator("[type=file]").setInputFiles(PDF);
      await expect(control).not.toHaveValue("");
    }
  }
}
