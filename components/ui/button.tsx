import type { ComponentProps } from "react";

const VARIANTS = {
  primary: "bg-ink text-page hover:bg-ink/85",
  secondary: "border border-control bg-surface hover:bg-subtle",
  danger: "bg-danger text-page hover:bg-danger/85",
  quiet: "text-muted hover:bg-subtle hover:text-ink",
};

export interface Look {
  variant?: keyof typeof VARIANTS;
  className?: string;
}

export const buttonClass = ({ variant = "primary", className = "" }: Look) =>
  `inline-flex h-9 shrink-0 items-center justify-center gap-2 rounded-lg px-3.5 font-medium whitespace-nowrap transition-colors aria-disabled:opacity-70 ${VARIANTS[variant]} ${className}`;

export function Button({ variant, className, ...props }: Look & ComponentProps<"button">) {
  return <button type="button" className={buttonClass({ variant, className })} {...props} />;
}
