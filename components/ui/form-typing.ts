// What <Form> does with its controls once an answer has come.

/** The names of the fields that have changed since `sent` was taken from the form. The `fixed` ones are the page's. */
export function typedSince(form: HTMLFormElement, sent: FormData, fixed: object) {
  const now = new FormData(form);
  return [...new Set([...sent.keys(), ...now.keys()])].filter(
    (name) => !(name in fixed || /^_(once|tries|stay)$/.test(name)) && `${sent.getAll(name)}` !== `${now.getAll(name)}`,
  );
}

/** Empties a form, but for the text that was added to these fields after it was sent. */
export function resetExcept(form: HTMLFormElement, names: string[], sent: FormData) {
  const boxes = form.querySelectorAll<HTMLInputElement>(
    "textarea, input:not([type=hidden], [type=file], [type=checkbox], [type=radio])",
  );
  const kept = [...boxes].filter(({ name }) => names.includes(name)).map((box) => [box, box.value] as const);
  form.reset();
  for (const [box, text] of kept) {
    const saved = `${sent.get(box.name) ?? ""}`;
    box.value = text.startsWith(saved) ? text.slice(saved.length).trimStart() : text;
  }
}

/** Brings the first error into view, and gives it or its field the focus. */
export function showError(form: HTMLFormElement) {
  const error = [
    ...form.querySelectorAll<HTMLElement>(":scope > [role=alert], [type=hidden] + [role=alert], [aria-invalid=true]"),
  ].find((element) => element.getClientRects().length);
  error?.focus({ preventScroll: true });
  // A field's message is below it, and the field may be taller than the screen.
  (document.getElementById(error?.getAttribute("aria-describedby") ?? "") ?? error)?.scrollIntoView({
    block: "center",
  });
}

/** crypto.randomUUID() is missing from a page that is not served over HTTPS. */
export const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");
