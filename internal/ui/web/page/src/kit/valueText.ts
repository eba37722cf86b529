import type { Field, Param } from "../protocol";

const shortUnits: Partial<Record<string, string>> = {
  semitones: "st",
  cents: "ct",
  degrees: "°",
  octaves: "oct",
  "dB/octave": "dB/oct",
};

function isInMilliseconds(unit: string, value: number): boolean {
  return unit === "s" && Math.abs(value) < 1;
}

function digits(value: number): string {
  return String(Number(value.toPrecision(5)));
}

/** Writes a number with its unit: "12 ms", "7 st". */
export function withUnit(value: number, unit: string): string {
  if (isInMilliseconds(unit, value)) return `${digits(value * 1000)} ms`;
  const short = shortUnits[unit] ?? unit;
  return short === "°" ? digits(value) + short : `${digits(value)} ${short}`.trimEnd();
}

/** Writes whole seconds with their minutes: "3:07". */
export function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/** Reports whether a field's value is a plain number. Some numbers have a word instead, such as a free phase. */
function isNumeric(field: Field, param: Param): boolean {
  return (param.kind === "number" || param.kind === "integer") && field.text !== "" && Number.isFinite(Number(field.text));
}

/** Returns a field's value as it is shown, or "" if it has none. A drag's value stands in for the field's. */
export function shownText(field: Field, param: Param, dragged?: number): string {
  if (dragged !== undefined && (param.kind === "choice" || param.kind === "switch")) return settingText(param, dragged);
  if (dragged !== undefined && dragged !== field.number) return withUnit(dragged, param.unit);
  if (field.unset) return "";
  return isNumeric(field, param) ? withUnit(field.number, param.unit) : field.text;
}

/** Returns a field's value as a screen reader says it. */
export function spokenText(field: Field, param: Param): string {
  if (field.unset) return "not set";
  return isNumeric(field, param) ? `${digits(field.number)} ${param.unit}`.trimEnd() : field.text;
}

/** Writes a control's position as a setting has it. */
export function settingText(param: Param, value: number): string {
  if (param.kind === "switch") return value ? "on" : "off";
  return param.kind === "choice" ? (param.choices[value] ?? "") : String(value);
}

/**
 * Turns what was typed into a setting's value. A bare number has the unit that was shown, and
 * "1.5 s", "20ms", "2k", "0,5" and "3/2" are understood. The server judges all else.
 */
export function readTyped(typed: string, unit: string, shownValue: number): string {
  const [, number, divisor = "1", suffix = ""] = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))\s*(?:\/\s*([1-9]\d*)\s*)?(.*)$/.exec(typed.trim().replace("−", "-")) ?? [];
  if (number === undefined) return typed.trim();
  const factors = new Map([
    [unit.toLowerCase(), 1],
    [(shortUnits[unit] ?? unit).toLowerCase(), 1],
    ["", isInMilliseconds(unit, shownValue) ? 0.001 : 1],
  ]);
  if (unit === "s") factors.set("ms", 0.001).set("sec", 1).set("seconds", 1);
  if (unit === "Hz") factors.set("k", 1000).set("khz", 1000);
  const factor = factors.get(suffix.toLowerCase());
  return factor === undefined ? typed.trim() : String(Number(((Number(number.replace(",", ".")) * factor) / Number(divisor)).toPrecision(12)));
}
