import { expect } from "@playwright/test";
import { pdfOf } from "./http";

/** Enters values, as the API would take them, into the controls of those names. A file's field is given a PDF. */
export async function fillIn(page, values) {
  for (const [name, value] of Object.entries(values).filter(([, value]) => value !== null)) {
    const control = page.locator(`main form:not(#aside) [name="${name}"]`).last();
    const type = await control.evaluate((element) => element.type);
    if (type === "checkbox") await control.setChecked(value);
    else if (type === "select-one") await control.selectOption(`${value}`);
    else if (type === "datetime-local") await control.fill(value.slice(0, 16));
    else if (type !== "hidden") await control.fill(`${value}`);
    else {
      const file = { name: "sample.pdf", mimeType: "application/pdf", buffer: pdfOf(50) };
      await control.locator("..").locator("[type=file]").setInputFiles(file);
      await expect(control).not.toHaveValue("");
    }
  }
}
