import { Segments } from "../kit/Segments";
import { useStore } from "../link/store";
import { theme, type Theme } from "./theme";

export function ThemeChoice() {
  return (
    <Segments<Theme>
      name="Theme"
      options={[
        { value: "system", label: "As the system" },
        { value: "light", label: "Light" },
        { value: "dark", label: "Dark" },
      ]}
      value={useStore(theme)}
      onChange={(chosen) => (theme.value = chosen)}
    />
  );
}
