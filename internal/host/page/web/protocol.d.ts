// The messages between a run and the page. The run's side of them is in send.go and receive.go.

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface WindowHeader extends Box {
  id: number;
  title: string;
  active: boolean;
  placed: boolean;
  caret?: Box;
}

export interface Ending {
  word: string;
  report: string;
}

export interface FrameHeader {
  /** From back to front. */
  windows: WindowHeader[];
  patches: (Box & { window: number })[];
  ending?: Ending;
}

export type Note = [start: number, length: number, pitch: number, volume: number, instrument: number];

export interface SoundHeader {
  channel: string;
  offset: number;
  notes?: Note[];
  slot?: number;
}

export interface Header {
  frame?: FrameHeader;
  sound?: SoundHeader;
}

export type Input =
  | { kind: "shown" | "close" | "blur" }
  | { kind: "screen"; x: number; y: number }
  | { kind: "focus"; window: number }
  | { kind: "keydown" | "keyup"; key: string; shift?: boolean; ctrl?: boolean; alt?: boolean }
  | { kind: "move" | "press" | "release"; window: number; x: number; y: number; button?: number };

export type Send = (input: Input) => void;
