/** @deprecated Import from "./passwords/guesses". */
export * from "./passwords/guesses";
