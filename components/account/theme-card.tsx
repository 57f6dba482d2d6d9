import { Monitor, Moon, Sun } from "lucide";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Icon } from "@/components/ui/icon";
import { Card } from "@/components/ui/layout";
import { setTheme } from "@/lib/account/actions";
import { readTheme } from "@/lib/account/theme";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT } from "@/lib/i18n/server";

const ICONS = { system: Monitor, light: Sun, dark: Moon };

const NAMES: Record<string, string> = { system: msg("System"), light: msg("Light"), dark: msg("Dark") };

export async function ThemeCard() {
  const chosen = await readTheme();
  const t = await getT();
  return (
    <Card title={t("Theme")} text={t("For this browser. System follows your device's own setting.")}>
      <Form action={setTheme} className="flex flex-wrap gap-2">
        {Object.entries(ICONS).map(([theme, icon]) => (
          <Button
            key={theme}
            type="submit"
            name="theme"
            value={theme}
            aria-pressed={theme === chosen}
            variant={theme === chosen ? "primary" : "secondary"}
          >
            <Icon of={icon} /> {t(NAMES[theme]!)}
          </Button>
        ))}
      </Form>
    </Card>
  );
}
