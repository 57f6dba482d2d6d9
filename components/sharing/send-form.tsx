"use client";

import { type ReactNode, type SubmitEvent, useEffect, useRef, useState, useTransition } from "react";
import { Alert } from "@/components/ui/alert";
import { FormContext, Submit } from "@/components/ui/form";
import type { ActionState } from "@/lib/guard/state";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";

/** What the route answers: the page to go to, or a problem document. */
interface Answer extends Pick<ActionState, "challenge"> {
  page?: string;
  detail?: string;
  errors?: { field: string; detail: string }[];
}

const UNSENT = msg("That did not reach the server. What you typed is still here, and it is safe to send it again.");

async function post(url: string, body: FormData): Promise<ActionState<string>> {
  try {
    const response = await fetch(url, { method: "POST", body });
    const { page, detail, errors = [], challenge }: Answer = await response.json().catch(() => ({}));
    if (challenge && !body.has("_proof")) {
      body.set("_proof", await (await import("@/components/ui/solve-challenge")).solve(challenge));
      return await post(url, body);
    }
    // With no detail, a proxy or the host has answered.
    const message =
      detail ??
      (response.status === 413 ? msg("This is more than the server takes at once. Send fewer files.") : UNSENT);
    const fields = Object.fromEntries(errors.map(({ field, detail }) => [field, detail]));
    return page ? { status: 200, data: page } : { status: response.status, message, fields };
  } catch {
    return { status: 503, message: UNSENT };
  }
}

interface Props {
  url: string;
  /** Random for each page, so that the server can tell a second send from a second sender. */
  pageKey: string;
  /** The answer to a send without JavaScript. */
  posted?: ActionState;
  submit: string;
  children: ReactNode;
}

/** As <Form>, for a route that takes files. */
export function SendForm({ url, pageKey, posted, submit, children }: Props) {
  const t = useT();
  const [answered, setAnswered] = useState<ActionState>();
  const [pending, startTransition] = useTransition();
  const form = useRef<HTMLFormElement>(null);
  const state = answered ?? posted;

  useEffect(() => {
    if (answered) form.current!.querySelector<HTMLElement>("[aria-invalid=true], [data-problem]")?.focus();
  }, [answered]);

  function send(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (pending) return;
    const body = new FormData(event.currentTarget);
    startTransition(async () => {
      const result = await post(url, body);
      // Replacing the page keeps Back from offering the filled-in form again.
      if (result.data) return location.replace(result.data);
      // An error on a field that this form lacks has nowhere to show but in the message.
      const named = Object.keys(result.fields ?? {});
      const fieldsShowIt = named.length > 0 && named.every((name) => form.current!.elements.namedItem(name));
      setAnswered(fieldsShowIt ? result : { ...result, fields: undefined });
    });
  }

  const problem = !pending && state?.message && (
    <div data-problem tabIndex={-1} className="outline-none">
      <Alert tone="error">{t(state.message)}</Alert>
    </div>
  );
  return (
    <form
      ref={form}
      action={url}
      method="post"
      encType="multipart/form-data"
      onSubmit={send}
      className="panel flex flex-col gap-4 p-5"
    >
      <input type="hidden" name="_key" value={pageKey} />
      {!answered && problem}
      <FormContext value={{ state, pending }}>
        {children}
        {answered && !answered.fields && problem}
        <Submit className="sm:self-start">{submit}</Submit>
      </FormContext>
    </form>
  );
}
