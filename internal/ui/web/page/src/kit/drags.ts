let pointers = 0;
let latest = 0;

/** Starts a drag, and returns the function that ends it. Fingers that are down together make one drag. */
export function beginDrag(): () => void {
  if (pointers++ === 0) latest++;
  let isOver = false;
  return () => {
    if (!isOver) pointers--;
    isOver = true;
  };
}

/** Returns the number by which the server makes one step of undo out of a drag, or 0 outside a drag. */
export function currentDrag(): number {
  return pointers > 0 ? latest : 0;
}
