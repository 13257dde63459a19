'use strict';
// Every time is in picoseconds.

const byId = (id) => document.getElementById(id);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** The index of the last of the ascending `times` that is not after `time`, or -1. */
function indexAt(times, time) {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** `time` in the unit that suits `size`, with the digits that tell steps of `step` apart. */
function formatTime(time, step = 1000, size = time) {
  const units = [['s', 1e12], ['ms', 1e9], ['us', 1e6], ['ns', 1e3], ['ps', 1]];
  const [name, scale] = units.find(([, unit]) => size >= unit) ?? units[3];
  const digits = Math.max(0, Math.ceil(Math.log10(scale / step) - 1e-9));
  return `${(time / scale).toFixed(digits)} ${name}`;
}

/** Gives `canvas` a pixel for each of the display's, and returns a context in CSS pixels. */
function sharpContext(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** Calls the action in `actions` that is named after a pressed key. */
function onKeys(element, actions) {
  element.addEventListener('keydown', (event) => {
    if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  });
}
