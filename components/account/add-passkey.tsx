"use client";

import { startRegistration } from "@simplewebauthn/browser";
import { useState } from "react";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { addPasskey, newPasskeyChallenge } from "@/lib/auth/methods/actions";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";

async function createAndAdd(_previous: unknown, form: FormData) {
  const challenge = await newPasskeyChallenge(null, new FormData());
  if (!challenge.data) return challenge;
  const credential = await startRegistration({ optionsJSON: challenge.data }).catch(() => null);
  if (!credential)
    return { status: 400, message: msg("No passkey was made. This device may have one for your account already.") };
  form.set("credential", JSON.stringify(credential));
  return addPasskey(null, form);
}

/** `codesSince` tells one set of recovery codes from the next. */
export function AddPasskey({ codesSince }: { codesSince: string | null }) {
  const t = useT();
  // The form may be showing a set. Once that is replaced or removed, a fresh form takes its place.
  const [known, setKnown] = useState({ codesSince, ended: 0 });
  if (known.codesSince !== codesSince) setKnown({ codesSince, ended: known.ended + (known.codesSince ? 1 : 0) });
  return (
    <Form key={known.ended} action={createAndAdd} resets className="flex max-w-sm flex-col gap-4 noscript:hidden">
      <Field name="name" label={t("Passkey name")} placeholder={t("Work laptop")} maxLength={100} autoComplete="off" />
      <Submit variant="secondary" className="self-start">
        {t("Add passkey")}
      </Submit>
    </Form>
  );
}
