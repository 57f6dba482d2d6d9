import type { ComponentProps } from "react";

// In globals.css, because a page would otherwise repeat a dozen classes for each button, in its HTML and again in its payload.
const VARIANTS = {
  primary: "button-primary",
  secondary: "button-secondary",
  danger: "button-danger",
  quiet: "button-quiet",
};

export interface Look {
  variant?: keyof typeof VARIANTS;
  className?: string;
}

export const buttonClass = ({ variant = "primary", className = "" }: Look) =>
  `${VARIANTS[variant]} ${className}`.trim();

export function Button({ variant, className, ...props }: Look & ComponentProps<"button">) {
  return <button type="button" className={buttonClass({ variant, className })} {...props} />;
}
