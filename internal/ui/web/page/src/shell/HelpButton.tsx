import { useState } from "preact/hooks";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import "./HelpButton.css";

const ways = [
  ["Change a value", "Drag it", "Arrow keys; Page Up and Down go faster"],
  ["Change it finely", "Hold Shift, or slide your finger far to the side", "Shift and an arrow key"],
  ["Type a value", "Click the number", "Enter"],
  ["Reset", "Double-click", "Delete"],
  ["Help and MIDI learn", "Click the label, or right-click", "Shift+Enter"],
  ["Undo, redo", "The arrows in the top bar", "Ctrl+Z, Ctrl+Shift+Z"],
  ["Save", "The button in the top bar", "Ctrl+S"],
  ["Play", "The keys at the bottom", "The letters that they show"],
];

export function HelpButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button look="quiet" icon="help" label="Help" onClick={() => setOpen(true)} />
      {isOpen && (
        <Dialog title="How the controls work" wide onClose={() => setOpen(false)}>
          <table class="help">
            <thead>
              <tr>
                <th>To</th>
                <th>By mouse or touch</th>
                <th>By keyboard</th>
              </tr>
            </thead>
            <tbody>
              {ways.map(([what, pointer, keys]) => (
                <tr key={what}>
                  <th scope="row">{what}</th>
                  <td>{pointer}</td>
                  <td>{keys}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <p class="hint">A coloured value differs from what is saved. A green dot marks a control that a MIDI controller moves. On a Mac, Command stands for Ctrl.</p>
        </Dialog>
      )}
    </>
  );
}
