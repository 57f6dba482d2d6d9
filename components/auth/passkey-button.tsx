"use client";

import { type ReactNode, startTransition, useCallback, useEffect, useRef, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { callAction } from "@/components/ui/form";
import { passkeyChallenge } from "@/lib/auth/actions";
import type { Action } from "@/lib/guard/state";
import { useT } from "@/lib/i18n/use-t";

// A challenge is good for ten minutes, and a page may be left open for longer.
const RENEW_MS = 4 * 60_000;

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
  const t = useT();
  const [problem, setProblem] = useState<string>();

  const last = useRef({ at: 0, isPrompting: false });

  const ask = useCallback(
    async (useBrowserAutofill: boolean) => {
      last.current = { at: Date.now(), isPrompting: !useBrowserAutofill };
      const report = (message?: string) => useBrowserAutofill || setProblem(message);
      const [{ startAuthentication }, { data, message }] = await Promise.all([
        import("./passkey-prompt"),
        callAction(passkeyChallenge, {}),
      ]);
      const credential =
        data && (await startAuthentication({ optionsJSON: data, useBrowserAutofill }).catch(() => null));
      if (!useBrowserAutofill) last.current = { at: credential ? Date.now() : 0, isPrompting: false };
      if (!data) return report(message);
      if (!credential) return report(t("No passkey was given. Try again, or use another way."));
      startTransition(async () =>
        setProblem(
          (await callAction(action, { credential: JSON.stringify(credential), next, ...(token && { token }) }))
            ?.message,
        ),
      );
    },
    [action, next, token, t],
  );

  useEffect(() => {
    if (!autofill) return;
    // By the clock, since a timer stands still while a laptop sleeps. Asking again ends the offer before.
    async function offer() {
      const { at, isPrompting } = last.current;
      if (isPrompting || document.hidden || Date.now() - at < RENEW_MS) return;
      if (await window.PublicKeyCredential?.isConditionalMediationAvailable?.()) await ask(true);
    }
    void offer();
    const timer = setInterval(offer, 1000);
    return () => clearInterval(timer);
  }, [autofill, ask]);

  return (
    <>
      {problem && <Alert tone="error">{t(problem)}</Alert>}
      <Button variant="secondary" onClick={() => ask(false)} className="noscript:hidden">
        {children}
      </Button>
    </>
  );
}
