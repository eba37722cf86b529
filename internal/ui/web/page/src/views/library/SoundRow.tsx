import { classes } from "../../kit/classes";
import { EditedMark } from "../../kit/EditedMark";
import { Icon } from "../../kit/Icon";
import type { LibrarySound } from "../../protocol";
import { capitalised } from "./filter";

interface Props {
  id: string;
  row: number;
  sound: LibrarySound;
  isSelected: boolean;
  isPlaying: boolean;
  onClick: (sound: LibrarySound) => void;
  onDoubleClick: (sound: LibrarySound) => void;
  onFavourite?: (sound: LibrarySound) => void;
}

export function SoundRow({ id, row, sound, isSelected, isPlaying, onClick, onDoubleClick, onFavourite }: Props) {
  return (
    <div id={id} class={classes("sound-row", isPlaying && "sound-row-playing")} role="row" aria-rowindex={row + 1} aria-selected={isSelected}>
      <div class="sound-row-words" role="gridcell" onClick={() => onClick(sound)} onDblClick={() => onDoubleClick(sound)}>
        <span class={classes("sound-row-state", !!sound.mistake && "sound-row-mistake")}>
          {sound.mistake ? <Icon name="warning" size={15} /> : isPlaying && <Icon name="play" size={13} filled />}
        </span>
        <span class="sound-row-name">
          <bdi class="sound-row-title">{sound.title}</bdi>
          {isPlaying && <span class="for-screen-readers">playing</span>}
          {sound.edited && <EditedMark />}
          {sound.source === "own" && <span class="sound-row-tag">Mine</span>}
          {sound.isSetup && <span class="sound-row-tag">Setup</span>}
        </span>
        <span class="sound-row-category hint">{capitalised(sound.category)}</span>
        <span class={classes("sound-row-description hint", !!sound.mistake && "sound-row-mistake")}>{sound.mistake?.split("\n")[0] ?? sound.description}</span>
      </div>
      {onFavourite && (
        <div class="sound-row-star" role="gridcell">
          {sound.source !== "session" && (
            <button type="button" tabIndex={-1} aria-label="Favourite" title="Favourite" aria-pressed={!!sound.isFavourite} onClick={() => onFavourite(sound)}>
              <Icon name="star" size={16} filled={sound.isFavourite} />
            </button>
          )}
        </div>
      )}
    </div>
  );
}
