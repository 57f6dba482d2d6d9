/** One value a process. Next bundles a module several times, so a module-level variable would not be. */
export function singleton<T>(name: string, create: () => T): T {
  const values = globalThis as Record<symbol, T | undefined>;
  return (values[Symbol.for(`app.${name}`)] ??= create());
}
