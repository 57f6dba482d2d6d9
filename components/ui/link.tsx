import NextLink from "next/link";
import type { ComponentProps } from "react";
import { buttonClass, type Look } from "./button";

/** Every page is rendered on request, so prefetching a list's links would only multiply the work. */
export function Link(props: ComponentProps<typeof NextLink>) {
  return <NextLink prefetch={false} {...props} />;
}

export function ButtonLink({ variant, className, ...props }: Look & ComponentProps<typeof Link>) {
  return <Link className={buttonClass({ variant, className })} {...props} />;
}
