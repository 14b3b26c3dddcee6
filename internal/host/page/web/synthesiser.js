// A small synthesiser: one oscillator and one envelope for a note, and a burst of noise for a drum.

/** @import { Note } from "./protocol.js" */

// The instruments that General MIDI has no program for.
const DRUM = -1;
const SINE = -2;

/**
 * For each family of eight General MIDI programs: its wave, and the seconds in which it dies away, or 0 if it is held.
 * @type {[OscillatorType, number][]}
 */
const FAMILIES = [
  ["triangle", 0.6], ["sine", 0.3], ["square", 0], ["sawtooth", 0.35], // piano, bells, organ, guitar
  ["triangle", 0.5], ["sawtooth", 0], ["sawtooth", 0], ["sawtooth", 0], // bass, strings, ensemble, brass
  ["square", 0], ["sine", 0], ["square", 0], ["triangle", 0], // reed, pipe, lead, pad
  ["triangle", 0], ["sawtooth", 0.3], ["sine", 0.1], ["triangle", 0.1], // effects, ethnic, percussive, noises
];

// Notes are handed to the browser this many seconds ahead. A tab in the background gets a timer once a second.
const LOOKAHEAD = 1.5;
const MOST_NOTES_AT_ONCE = 400;
const RAMP = 0.005;

/**
 * Starts some notes, and returns the function that stops them.
 * @param {AudioContext} context
 * @param {Note[]} notes in order of starting
 * @param {number} skipped milliseconds
 */
export function playNotes(context, notes, skipped) {
  const volume = new GainNode(context);
  volume.connect(new DynamicsCompressorNode(context)).connect(context.destination);
  const origin = context.currentTime - skipped / 1000;
  let next = 0;
  const timer = setInterval(schedule, 250);

  function schedule() {
    let room = MOST_NOTES_AT_ONCE;
    for (; next < notes.length && origin + notes[next][0] / 1000 < context.currentTime + LOOKAHEAD; next++) {
      const start = origin + notes[next][0] / 1000;
      const end = start + notes[next][1] / 1000;
      const now = context.currentTime;
      if (end > now && room-- > 0) sound(volume, notes[next], Math.max(start, now), end);
    }
    if (next === notes.length) clearInterval(timer);
  }

  schedule();
  return () => {
    clearInterval(timer);
    volume.gain.setTargetAtTime(0, context.currentTime, RAMP);
    setTimeout(() => volume.disconnect(), 100);
  };
}

/**
 * @param {AudioNode} output
 * @param {Note} note
 * @param {number} start
 * @param {number} end
 */
function sound(output, [, , pitch, volume, instrument], start, end) {
  const context = output.context;
  const { source, decay, loudness } = voice(context, pitch, instrument);
  const envelope = new GainNode(context, { gain: 0 });
  envelope.gain.setValueAtTime(0, start);
  envelope.gain.linearRampToValueAtTime((loudness * volume) / 127, start + RAMP);
  if (decay > 0) envelope.gain.setTargetAtTime(0, start + RAMP, decay);
  const release = instrument === DRUM ? start + 5 * decay : Math.max(end - 3 * RAMP, start + RAMP);
  envelope.gain.setTargetAtTime(0, release, RAMP);
  source.connect(envelope).connect(output);
  source.start(start);
  source.stop(release + 8 * RAMP);
}

/**
 * @param {BaseAudioContext} context
 * @param {number} pitch
 * @param {number} instrument
 * @returns {{source: AudioScheduledSourceNode, decay: number, loudness: number}}
 */
function voice(context, pitch, instrument) {
  if (instrument === SINE) {
    return { source: new OscillatorNode(context, { frequency: pitch }), decay: 0, loudness: 0.4 };
  }
  if (instrument === DRUM && pitch <= 36) {
    return { source: new OscillatorNode(context, { frequency: 60 }), decay: 0.05, loudness: 0.6 };
  }
  if (instrument === DRUM) {
    const source = new AudioBufferSourceNode(context, { buffer: noise(context), playbackRate: pitch < 42 ? 0.4 : 1 });
    return { source, decay: 0.03, loudness: 0.15 };
  }
  const [type, decay] = FAMILIES[(instrument >> 3) % FAMILIES.length];
  const source = new OscillatorNode(context, { type, frequency: 440 * 2 ** ((pitch - 69) / 12) });
  return { source, decay, loudness: type === "square" || type === "sawtooth" ? 0.08 : 0.35 };
}

/** @type {AudioBuffer | undefined} */
let whiteNoise;

/** @param {BaseAudioContext} context */
function noise(context) {
  if (!whiteNoise) {
    whiteNoise = context.createBuffer(1, context.sampleRate / 4, context.sampleRate);
    whiteNoise.copyToChannel(Float32Array.from({ length: whiteNoise.length }, () => 2 * Math.random() - 1), 0);
  }
  return whiteNoise;
}
