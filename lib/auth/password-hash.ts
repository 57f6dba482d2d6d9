// Kept for code that imports this path.
export * from "./passwords/hash";
