import { onMessage } from "../link/socket";
import { Store } from "../link/store";

export interface NoticeAction {
  label: string;
  run: () => void;
}

export interface Notice {
  text: string;
  action?: NoticeAction;
}

const mostShown = 3;

export const notices = new Store<Notice[]>([]);

/** Shows a sentence for some seconds, perhaps with a button such as "Undo". */
export function notify(text: string, action?: NoticeAction): void {
  const same = notices.value.find((notice) => notice.text === text);
  const others = notices.value.filter((notice) => notice !== same);
  notices.value = [...others, { text, action: action ?? same?.action }].slice(-mostShown);
}

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((shown) => shown !== notice);
}

onMessage(({ notice }) => {
  if (notice) notify(notice);
});
