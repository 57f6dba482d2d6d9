import type { IconNode } from "lucide";
import { createElement } from "react";

/** Draws a Lucide icon. In a server component it adds no JavaScript. */
export function Icon({ of, className = "size-4" }: { of: IconNode; className?: string }) {
  return (
    <svg viewBox="0 0 24 24" aria-hidden className={`icon ${className}`}>
      {of.map(([tag, attributes], key) => createElement(tag, { ...attributes, key }))}
    </svg>
  );
}
