// Kept for code that imports this path.
export * from "./methods/codes";
