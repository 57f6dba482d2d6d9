"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import { onAccountChange, tellOtherTabs } from "@/components/auth/other-tabs";
import { buttonClass } from "@/components/ui/button";
import { Splash } from "@/components/ui/splash";

const hasTyping = () =>
  [...document.querySelectorAll<HTMLInputElement>("main [name]:is(textarea, input:not([type=checkbox]))")].some(
    ({ value, defaultValue }) => value !== defaultValue,
  );

/**
 * Takes a private page off the screen once its person has signed out in another tab. If something was typed into it,
 * it is hidden until they are back. Otherwise it is loaded again, which leaves nothing behind.
 */
export function WhileSignedIn({ user, children }: { user: string; children: ReactNode }) {
  const [isAway, setAway] = useState(false);
  const title = useRef<string>(undefined);

  useEffect(() => {
    tellOtherTabs(user);
    return onAccountChange((now) => {
      if (now === user && title.current === undefined) return;
      setAway(now !== user);
      title.current ??= document.title;
      document.title = now === user ? title.current : "Signed out";
      if (now === user) title.current = undefined;
      else if (!hasTyping()) location.reload();
    });
  }, [user]);

  return (
    <>
      <div hidden={isAway}>{children}</div>
      {isAway && (
        <Splash
          title="You signed out in another tab"
          text="This page is hidden, with what you typed. It comes back when you sign in again to the same account."
        >
          <a href="/sign-in" target="_blank" className={buttonClass({})}>
            Sign in in a new tab
          </a>
        </Splash>
      )}
    </>
  );
}
