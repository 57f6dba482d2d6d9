"use client";

import type { ComponentProps } from "react";
import { useZone } from "@/components/ui/zone";

/** A link to a CSV export, with the reader's time zone once that is known. `href` has a query already. */
export function ExportLink({ href, ...props }: ComponentProps<"a">) {
  const zone = useZone();
  return <a href={zone ? `${href}&_zone=${encodeURIComponent(zone)}` : href} {...props} />;
}
