import NextLink from "next/link";
import type { ComponentProps } from "react";

/** Every page is rendered on request, so prefetching a list's links would only multiply the work. */
export function Link(props: ComponentProps<typeof NextLink>) {
  return <NextLink prefetch={false} {...props} />;
}
