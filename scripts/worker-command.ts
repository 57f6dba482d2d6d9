/** @deprecated Start `scripts/commands/worker.ts`. This is for a host whose start command names this path. */
import "./commands/worker";
