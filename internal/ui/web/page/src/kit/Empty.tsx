import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./Icon";
import "./Empty.css";

/** Stands where there is nothing to show. Its children say why, and what to do. */
export function Empty({ icon, title, children }: { icon?: IconName; title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      {icon && <Icon name={icon} size={32} />}
      <p class="empty-title">{title}</p>
      {children}
    </div>
  );
}
