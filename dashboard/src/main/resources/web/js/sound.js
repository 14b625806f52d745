/** The siren. Browsers keep a page silent until someone has touched it. */
import { redraw } from "./view.js";

/** @type {AudioContext | null} */
let audio = null;
let timer = 0;

for (const gesture of ["pointerup", "keydown"]) {
  addEventListener(gesture, () => wake(), { capture: true });
}

function wake() {
  audio ??= new AudioContext();
  audio.onstatechange = redraw;
  audio.resume();
}

export const isMuted = () => audio?.state !== "running";

/** @param {boolean} on */
export function sound(on) {
  if (on && !timer) {
    wake();
    timer = setInterval(wail, 2000);
    wail();
  } else if (!on) {
    clearInterval(timer);
    timer = 0;
  }
}

function wail() {
  if (audio?.state !== "running") return;
  const tone = new OscillatorNode(audio, { type: "square" });
  [880, 660, 880, 660].forEach((hertz, step) =>
    tone.frequency.setValueAtTime(hertz, tone.context.currentTime + step / 4),
  );
  tone.connect(new GainNode(audio, { gain: 0.25 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 1);
}
