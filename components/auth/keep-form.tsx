"use client";

import { useEffect } from "react";
import { sending } from "@/components/ui/form";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const controlsOf = (form: HTMLFormElement) =>
  [...form.querySelectorAll<Control>("input, select, textarea")].filter(
    ({ name }) => name && !name.startsWith("$") && name !== "_once",
  );
const isTicked = (control: Control) => (control as HTMLInputElement).checked;
const isBox = ({ type }: Control) => type === "checkbox" || type === "radio";

/** Tells a form from the others on its page: by its controls, and by the row and the user that it was drawn for. */
const signatureOf = (form: HTMLFormElement) =>
  JSON.stringify(controlsOf(form).map((one) => [one.name, one.type === "hidden" || isBox(one) ? one.value : ""]));

function fillIn(form: HTMLFormElement, typed: Control[]) {
  // From the last to the first, since a box may lock those before it.
  for (const [index, control] of [...controlsOf(form).entries()].reverse()) {
    const before = typed[index]!;
    if (isBox(control)) {
      if (isTicked(control) !== isTicked(before)) control.click();
    } else if (!["hidden", "password", "file"].includes(control.type)) control.value = before.value;
  }
  form.querySelector<HTMLElement>("[type=submit]")?.focus();
}

/** Waits for the page to come back, and gives up once the user has gone anywhere else. */
function restoreOnReturn(sent: HTMLFormElement, path: string) {
  const signature = signatureOf(sent);
  const watcher = new MutationObserver(() => {
    if (![path, "/confirm"].includes(location.pathname)) return watcher.disconnect();
    const form = [...document.forms].find((one) => one !== sent && signatureOf(one) === signature);
    if (!form || location.pathname !== path) return;
    watcher.disconnect();
    fillIn(form, controlsOf(sent));
  });
  watcher.observe(document.body, { childList: true, subtree: true });
}

/** For /confirm. A form that led there is filled in again afterwards, from memory alone and without its passwords. */
export function KeepForm() {
  useEffect(() => {
    const { form, from } = sending;
    sending.form = undefined;
    if (form && from && from !== location.pathname) restoreOnReturn(form, from);
  }, []);
  return null;
}
