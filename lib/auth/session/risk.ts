const WEIGHTS = { new_device: 30, new_network: 20, recent_failures: 30, unusual_hour: 15, trusted_network: -40 };
// A password may have leaked anywhere, so a new device on a new network is enough. A provider has checks of its own.
const HIGH_SCORE = { password: 50, other: 60 };

export interface SignIn {
  device: string | null;
  network: string;
  at: string;
}

function hoursApart(a: SignIn, b: SignIn) {
  const hours = Math.abs(new Date(a.at).getUTCHours() - new Date(b.at).getUTCHours());
  return Math.min(hours, 24 - hours);
}

/** How unlike this user's past sign-ins a new one is. */
export function assessRisk(
  now: SignIn,
  past: SignIn[],
  recentFailures: number,
  isTrustedNetwork: boolean,
  method = "password",
) {
  const signals: Record<keyof typeof WEIGHTS, boolean> = {
    new_device: past.length > 0 && !past.some(({ device }) => device === now.device),
    new_network: past.length > 0 && !past.some(({ network }) => network === now.network),
    recent_failures: recentFailures >= 3,
    // Fewer than ten sign-ins show no habit.
    unusual_hour: past.length >= 10 && past.every((earlier) => hoursApart(earlier, now) > 2),
    trusted_network: isTrustedNetwork,
  };
  const reasons = (Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[]).filter((reason) => signals[reason]);
  const score = Math.max(
    0,
    reasons.reduce((sum, reason) => sum + WEIGHTS[reason], 0),
  );
  return { score, reasons, isHigh: score >= HIGH_SCORE[method === "password" ? method : "other"] };
}
