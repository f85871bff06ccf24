import { CAUTION_NOTES, NOT_SAVED_NOTES, SIGNALS, WANTED_NOTES } from "./outcomes.ts";
import type { Scan } from "./scan-queue.ts";

export const SOUND_SETTING = "scan sound";
const NOTE_SECONDS = 0.09;
const VOLUME = 0.15;
const BUZZ_BELOW_HZ = 400;
const ORDER = Object.keys(SIGNALS);

let audio: AudioContext | undefined;

export function playNotes(notes: number[]): void {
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
export function mostPressing(scans: Scan[]): Scan {
  const weight = ({ outcome, caution, waiting }: Scan): number =>
    ORDER.indexOf(caution ? "not-shipped" : outcome) + (waiting > 0 ? 0.5 : 0);
  return scans.reduce((most, scan) => (weight(scan) >= weight(most) ? scan : most));
}

/** Null is for scans that could not be saved. */
export function sound(scan: Scan | null): void {
  const after = scan?.caution ? CAUTION_NOTES : scan?.waiting ? WANTED_NOTES : [];
  playNotes(scan ? [...SIGNALS[scan.outcome].notes, ...after] : NOT_SAVED_NOTES);
}
