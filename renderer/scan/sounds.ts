import type { ScanOutcome } from "../../core/floor/scan.ts";
import { NOT_SAVED_NOTES, SIGNALS, WANTED_NOTES } from "./outcomes.ts";

const NOTE_SECONDS = 0.09;
const VOLUME = 0.15;
const BUZZ_BELOW_HZ = 400;
const ORDER = Object.keys(SIGNALS);

let audio: AudioContext | undefined;

function play(notes: number[]): void {
  audio ??= new AudioContext();
  for (const [i, frequency] of notes.entries()) {
    const start = audio.currentTime + i * NOTE_SECONDS * 1.3;
    const tone = new OscillatorNode(audio, { frequency, type: frequency < BUZZ_BELOW_HZ ? "sawtooth" : "sine" });
    const volume = new GainNode(audio, { gain: VOLUME });
    volume.gain.setTargetAtTime(0, start + 0.8 * NOTE_SECONDS, 0.01);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 1.3 * NOTE_SECONDS);
  }
}

/** Of scans that were saved together, the one that most needs a look. */
export function mostPressing<Scan extends { outcome: ScanOutcome; waiting: number }>(scans: Scan[]): Scan {
  const weight = ({ outcome, waiting }: Scan): number => ORDER.indexOf(outcome) + (waiting > 0 ? 0.5 : 0);
  return scans.reduce((most, scan) => (weight(scan) >= weight(most) ? scan : most));
}

/** Null is for scans that could not be saved. */
export function sound(scan: { outcome: ScanOutcome; waiting: number } | null): void {
  play(scan ? [...SIGNALS[scan.outcome].notes, ...(scan.waiting > 0 ? WANTED_NOTES : [])] : NOT_SAVED_NOTES);
}
