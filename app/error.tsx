"use client";

import { Button } from "@/components/ui/button";
import { Splash } from "@/components/ui/splash";

export default function ErrorPage({ error }: { error: { digest?: string } }) {
  return (
    <Splash
      title="We could not load this page"
      text="The fault is on our side, and you are still signed in. Try again in a moment."
    >
      <title>Something went wrong</title>
      <Button onClick={() => location.reload()}>Try again</Button>
      {error.digest && <p className="font-mono text-xs text-muted">Reference: {error.digest}</p>}
    </Splash>
  );
}
