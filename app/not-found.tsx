import { buttonClass } from "@/components/ui/button";
import { Splash } from "@/components/ui/splash";

export default function NotFound() {
  return (
    <Splash title="Page not found" text="It may have been deleted, or it may belong to someone else.">
      {/* A plain link: every page carries the scripts of this one, and would get the router's link twice. */}
      <a href="/dashboard" className={buttonClass({})}>
        Go to your dashboard
      </a>
    </Splash>
  );
}
