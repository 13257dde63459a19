'use strict';

/** The module, dot by dot, with a slider through the screens that it showed. */
class Glass {
  static PIXELS_PER_MM = 9;
  static OVERSAMPLING = 20;  // Canvas pixels a millimetre: the gap between two dots is one.

  /** `onSlide` gets the time of the screen that the user picks. */
  constructor(glass, onSlide) {
    this.glass = glass;
    this.times = glass.frames.map(([time]) => time);
    let cells = [];
    this.screens = glass.frames.map(([, , changes]) => {
      cells = cells.slice();
      for (let i = 0; i < changes.length; i += 2) cells[changes[i]] = glass.glyphs[changes[i + 1]];
      return cells;
    });

    this.canvas = byId('glass');
    [this.canvas.width, this.canvas.height] = glass.view.map((mm) => mm * Glass.OVERSAMPLING);
    this.canvas.style.width = `${glass.view[0] * Glass.PIXELS_PER_MM}px`;
    this.slider = byId('slider');
    this.slider.max = this.times.length - 1;
    this.slider.addEventListener('input', () => {
      this.show(this.slider.valueAsNumber);
      onSlide(this.times[this.index]);
    });

    this.blinkIsDark = false;
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) {
      setInterval(() => this.blink(), glass.blink / 1e9);
    }
    this.show(this.times.length - 1);
  }

  showTime(time) {
    this.show(Math.max(0, indexAt(this.times, time)));
  }

  show(index) {
    const {columns, frames, total} = this.glass;
    this.index = index;
    this.slider.value = index;
    const [time, number] = frames[index];
    const label = `screen ${number + 1} of ${total}, from ${formatTime(time)}`;
    byId('slider-label').textContent = label;
    this.slider.setAttribute('aria-valuetext', label);
    const text = this.screens[index]
        .map(([character], place) => (place > 0 && place % columns === 0 ? '\n' : '') + character)
        .join('');
    this.canvas.setAttribute('aria-label', text);
    this.draw();
  }

  blink() {
    this.blinkIsDark = !this.blinkIsDark;
    if (this.screens[this.index].some(([, , blinks]) => blinks)) this.draw();
  }

  draw() {
    const {columns, view, origin, dot, dotPitch, cellPitch, frames, lit, unlit} = this.glass;
    const [, , , isUnlit] = frames[this.index];
    const {background, off, on} = isUnlit ? unlit : lit;
    const context = this.canvas.getContext('2d');
    const fill = (colour, ...box) => {
      context.fillStyle = colour;
      context.fillRect(...box.map((mm) => Math.round(mm * Glass.OVERSAMPLING)));
    };
    fill(background, 0, 0, ...view);
    this.screens[this.index].forEach(([, rows, blinks, known], place) => {
      const left = origin[0] + (place % columns) * cellPitch[0];
      const top = origin[1] + Math.floor(place / columns) * cellPitch[1];
      rows.forEach((bits, y) => {
        for (let x = 0; x < 5; x++) {
          const isOn = (bits & (16 >> x)) !== 0 || (blinks && this.blinkIsDark);
          const colour = known ? (isOn ? on : off) : `${on}40`;
          fill(colour, left + x * dotPitch[0], top + y * dotPitch[1], ...dot);
        }
      });
    });
  }
}
