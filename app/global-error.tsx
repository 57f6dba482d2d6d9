"use client";

import ErrorPage from "./error";

// Next's own page uses style attributes, which the CSP forbids.
export default function GlobalError({ error }: { error: { digest?: string } }) {
  return (
    <html lang="en">
      <body>
        <ErrorPage error={error} />
      </body>
    </html>
  );
}
