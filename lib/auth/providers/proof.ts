/**
 * When a provider last made its person prove who they are. If it does not say, that counts as long ago, even where we
 * asked it to check again: it may have ignored that, and answered from its own session.
 */
export const timeOfProof = (statedMs: number) =>
  new Date(statedMs > 0 ? Math.min(statedMs, Date.now()) : 0).toISOString();
