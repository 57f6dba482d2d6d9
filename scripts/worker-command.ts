// Kept for a host whose start command names this path.
import "./commands/worker";
