"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { clearBrowser, onAccountChange, tellOtherTabs, UNANSWERED } from "@/components/auth/other-tabs";
import { buttonClass } from "@/components/ui/button";
import { Splash } from "@/components/ui/splash";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";

const HIDDEN_SECONDS = 15 * 60;
const SIGN_OUT_MS = 5000;
const STILL_IN = msg("Signing out got no answer. You may still be signed in, so continue and sign out again.");

const hasTyping = () =>
  [...document.querySelectorAll<HTMLInputElement>("main [name]:is(textarea, input:not([type=checkbox]))")].some(
    ({ value, defaultValue }) => value !== defaultValue,
  );

/**
 * Takes a private page off the screen once its person has signed out in another tab. If something was typed into it,
 * it is hidden for a while, in case they come back. Otherwise it is loaded again, which leaves nothing behind.
 * The page is also dropped, with no word from the server, after `idleSeconds` unused or if signing out gets no answer.
 */
export function WhileSignedIn({
  user,
  idleSeconds,
  children,
}: {
  user: string;
  idleSeconds: number;
  children: ReactNode;
}) {
  const t = useT();
  const [isAway, setAway] = useState(false);
  const [dropped, setDropped] = useState<string>();
  const title = useRef<string>(undefined);

  useEffect(() => {
    tellOtherTabs(user);
    return onAccountChange((now) => {
      if (now === UNANSWERED) return setDropped(STILL_IN);
      if (now === user && title.current === undefined) return;
      setAway(now !== user);
      title.current ??= document.title;
      document.title = now === user ? title.current : t("Signed out");
      if (now === user) title.current = undefined;
      else if (!hasTyping()) location.reload();
    });
  }, [user, t]);

  useEffect(() => {
    const listening = new AbortController();
    // By the clock, since a timer stands still while the machine sleeps.
    let [usedAt, signedOutAt] = [Date.now(), Infinity];
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (usedAt = Date.now()), listening);
    addEventListener(
      "submit",
      ({ target }) => (target as HTMLElement).id === "sign-out" && (signedOutAt = Date.now()),
      listening,
    );
    const timer = setInterval(() => {
      const isUnanswered = Date.now() - signedOutAt > SIGN_OUT_MS;
      if (!isUnanswered && Date.now() - usedAt < (isAway ? HIDDEN_SECONDS : idleSeconds) * 1000) return;
      clearInterval(timer);
      if (isUnanswered) clearBrowser(UNANSWERED);
      setDropped(isUnanswered ? STILL_IN : msg("It was left unused."));
    }, 1000);
    return () => (listening.abort(), clearInterval(timer));
  }, [isAway, idleSeconds]);

  if (dropped)
    return (
      <Splash title={t("This page was cleared")} text={t(dropped)}>
        <a href="/dashboard" className={buttonClass({})}>
          {t("Continue")}
        </a>
      </Splash>
    );
  return (
    <>
      <div hidden={isAway}>{children}</div>
      {isAway && (
        <Splash
          title={t("You signed out in another tab")}
          text={t(
            "This page is hidden, with what you typed. It comes back if you sign in to the same account within 15 minutes.",
          )}
        >
          <a href="/sign-in" target="_blank" className={buttonClass({})}>
            {t("Sign in in a new tab")}
          </a>
        </Splash>
      )}
    </>
  );
}
