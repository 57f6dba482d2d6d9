"use client";

import { type ReactNode, startTransition, useCallback, useEffect, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { callAction } from "@/components/ui/form";
import { passkeyChallenge } from "@/lib/auth/actions";
import type { Action } from "@/lib/guard/state";

interface Props {
  action: Action;
  next?: string;
  /** A mailed link's token, for an action that needs both. */
  token?: string;
  /** Also offers passkeys in the suggestions of the page's email field. */
  autofill?: boolean;
  children: ReactNode;
}

export function PasskeyButton({ action, next = "", token, autofill, children }: Props) {
  const [problem, setProblem] = useState<string>();

  const ask = useCallback(
    async (useBrowserAutofill: boolean) => {
      const report = (message?: string) => useBrowserAutofill || setProblem(message);
      const [{ startAuthentication }, { data, message }] = await Promise.all([
        import("@simplewebauthn/browser"),
        callAction(passkeyChallenge, {}),
      ]);
      if (!data) return report(message);
      const credential = await startAuthentication({ optionsJSON: data, useBrowserAutofill }).catch(() => null);
      if (!credential) return report("No passkey was given. Try again, or use another way.");
      startTransition(async () =>
        setProblem(
          (await callAction(action, { credential: JSON.stringify(credential), next, ...(token && { token }) }))
            ?.message,
        ),
      );
    },
    [action, next, token],
  );

  useEffect(() => {
    if (autofill)
      void window.PublicKeyCredential?.isConditionalMediationAvailable?.().then((isAvailable) =>
        isAvailable ? ask(true) : undefined,
      );
  }, [autofill, ask]);

  return (
    <>
      {problem && <Alert tone="error">{problem}</Alert>}
      <Button variant="secondary" onClick={() => ask(false)} className="noscript:hidden">
        {children}
      </Button>
    </>
  );
}
