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
  await field.getByRole("combobox").click();
  for (const id of ids) {
    const option = field.locator(`[role=option][data-value="${id}"]`);
    if ((await option.getAttribute("aria-selected")) === "false") await option.click();
  }
  await field.getByRole("combobox").blur();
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

/** Chooses an option of the picker or the filter that has this label, after typing `words` if they are given. */
export async function pick(within, label, option, words?) {
  const box = within.getByRole("combobox", { name: label, exact: true }).and(within.locator("input"));
  await (words ? box.fill(words) : box.click());
  await within.getByRole("option", { name: option }).click();
}
