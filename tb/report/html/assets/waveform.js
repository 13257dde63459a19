'use strict';

/** The pins against time, with each transfer and finding marked. It zooms and pans. */
class Waveform {
  static AXIS = 26;
  static PITCH = 32;
  static HEIGHT = 18;
  static LEAST_SPAN = 1000;

  /** `onPick` gets the time that the user clicks on. */
  constructor(data, transfers, onPick) {
    this.data = data;
    this.transfers = transfers;
    this.transferTimes = transfers.map((transfer) => transfer.time);
    let now = 0;
    const times = data.wave.steps.map((step) => now += step);
    this.lanes = data.wave.lanes.map((lane) => Waveform.readLane(lane, times, data.wave));
    this.gaps = data.wave.gaps.map((index) => [times[index - 1], times[index]]);
    this.cursor = NaN;

    this.canvas = byId('waveform');
    this.canvas.style.height = `${Waveform.AXIS + (this.lanes.length + 1) * Waveform.PITCH}px`;
    this.left = 16 + 7.5 * clamp(Math.max(...this.lanes.map(({name}) => name.length)), 4, 30);
    this.listenToPointer(onPick);
    this.listenToControls();
    this.showAll();
  }

  /** The changes of one lane alone. A level is 0, 1, Z, X or hexadecimal digits. */
  static readLane({name, mask}, times, {ones, unknown}) {
    const shift = Math.log2(mask & -mask);
    const digits = Math.ceil(Math.log2((mask >> shift) + 1) / 4);
    const lane = {name, isBus: mask >> shift > 1, times: [], levels: []};
    times.forEach((time, i) => {
      let level = ((ones[i] & mask) >> shift).toString(16).toUpperCase().padStart(digits, '0');
      if (unknown[i] & mask) level = (unknown[i] & ~ones[i] & mask) === mask ? 'Z' : 'X';
      if (level === lane.levels.at(-1)) return;
      lane.times.push(time);
      lane.levels.push(level);
    });
    return lane;
  }

  listenToPointer(onPick) {
    let drag = null;
    this.canvas.addEventListener('pointerdown', (event) => {
      drag = {x: event.offsetX, from: this.from};
      this.canvas.setPointerCapture(event.pointerId);
    });
    this.canvas.addEventListener('pointermove', (event) => {
      if (!drag) return;
      this.setView(drag.from + (drag.x - event.offsetX) * this.span / this.width, this.span);
    });
    this.canvas.addEventListener('pointerup', (event) => {
      if (drag && Math.abs(drag.x - event.offsetX) < 3) onPick(this.timeAt(event.offsetX));
    });
    this.canvas.addEventListener('lostpointercapture', () => drag = null);
    this.canvas.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey && document.activeElement !== this.canvas) return;
      event.preventDefault();
      this.zoom(2 ** clamp(event.deltaY / 150, -1, 1), this.timeAt(event.offsetX));
    }, {passive: false});
  }

  listenToControls() {
    const pan = (share) => () => this.setView(this.from + share * this.span, this.span);
    const zoomIn = () => this.zoom(1 / 2);
    const zoomOut = () => this.zoom(2);
    const showAll = () => this.showAll();
    onKeys(this.canvas, {
      'ArrowLeft': pan(-1 / 5), 'ArrowRight': pan(1 / 5),
      '+': zoomIn, '=': zoomIn, '-': zoomOut, '0': showAll,
    });
    byId('zoom-in').addEventListener('click', zoomIn);
    byId('zoom-out').addEventListener('click', zoomOut);
    byId('zoom-all').addEventListener('click', showAll);
    for (const event of ['resize', 'themechange']) addEventListener(event, () => this.draw());
  }

  get width() { return this.canvas.clientWidth - this.left; }
  timeAt(x) { return this.from + (x - this.left) * this.span / this.width; }
  xOf(time) {
    return this.left + clamp((time - this.from) / this.span * this.width, -10, this.width + 10);
  }

  showAll() { this.setView(0, Infinity); }

  /** Puts the cursor at `to`, with the stretch from `from` and some more in view. */
  showStretch(from, to) {
    const span = Math.max(3 * (to - from), 100 * Waveform.LEAST_SPAN);
    this.cursor = to;
    this.setView((from + to - span) / 2, span);
  }

  /** The time of the edge, on any lane, that is `count` before the last one at or before `time`. */
  edgeBefore(time, count) {
    const strobes = this.lanes.filter((lane) => !lane.isBus);
    const recent = strobes.flatMap(({times}) => {
      const last = indexAt(times, time);
      return times.slice(Math.max(0, last - count), last + 1);
    });
    return recent.sort((a, b) => b - a)[count] ?? 0;
  }

  zoom(factor, around) {
    const seesCursor = this.cursor === clamp(this.cursor, this.from, this.from + this.span);
    const fixed = around ?? (seesCursor ? this.cursor : this.from + this.span / 2);
    const span = Math.max(this.span * factor, Waveform.LEAST_SPAN);
    this.setView(fixed - (fixed - this.from) * span / this.span, span);
  }

  setView(from, span) {
    const whole = Math.max(this.data.end, Waveform.LEAST_SPAN);
    this.span = Math.min(span, whole);
    this.from = clamp(from, 0, whole - this.span);
    const step = this.span / 100;
    byId('view-label').textContent =
        `${formatTime(this.span, step)} from ${formatTime(this.from, step)}`;
    this.draw();
  }

  draw() {
    const context = sharpContext(this.canvas);
    const style = getComputedStyle(this.canvas);
    this.colour = (name) => style.getPropertyValue(`--${name}`);
    context.font = `12px ${style.fontFamily}`;
    context.textBaseline = 'middle';
    const topOf = (index) => Waveform.AXIS + 7 + index * Waveform.PITCH;

    context.fillStyle = this.colour('text');
    [...this.lanes, {name: 'byte'}].forEach(({name}, index) => {
      context.fillText(name, 4, topOf(index) + Waveform.HEIGHT / 2, this.left - 12);
    });
    context.rect(this.left, 0, this.width, this.canvas.clientHeight);
    context.clip();
    this.drawAxis(context);
    this.lanes.forEach((lane, index) => this.drawLane(context, lane, topOf(index)));
    this.drawTransfers(context, topOf(this.lanes.length));
    for (const [from, to] of this.gaps) this.drawBand(context, from, to, 'card', 1, 'left out');
    for (const {from, to, isError, rule} of this.data.findings) {
      this.drawBand(context, from, to, isError ? 'bad' : 'caution', 0.14, isError ? rule : '');
    }
    if (this.cursor >= 0) this.drawBand(context, this.cursor, this.cursor, 'hint', 1, '');
  }

  drawAxis(context) {
    const least = this.span * 130 / this.width;
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map((digit) => digit * decade).find((size) => size >= least);
    for (let tick = Math.ceil(this.from / step); tick * step <= this.from + this.span; tick++) {
      const x = Math.round(this.xOf(tick * step));
      context.fillStyle = this.colour('line');
      context.fillRect(x, 0, 1, this.canvas.clientHeight);
      context.fillStyle = this.colour('faint');
      context.fillText(formatTime(tick * step, step, this.from + this.span), x + 4, 10);
    }
  }

  /** Changes that share a pixel are drawn as one, so the work is bounded by the width. */
  drawLane(context, {times, levels, isBus}, top) {
    const bottom = top + Waveform.HEIGHT;
    const middle = top + Waveform.HEIGHT / 2;
    for (let i = Math.max(0, indexAt(times, this.from)); times[i] <= this.from + this.span;) {
      const level = levels[i];
      const x = Math.round(this.xOf(times[i]));
      const width = Math.round(this.xOf(times[i + 1] ?? this.data.end)) - x;
      context.fillStyle = this.colour({X: 'bad', Z: 'faint'}[level] ?? 'trace');
      if (i > 0) context.fillRect(x, top, 1, Waveform.HEIGHT + 1);
      const isBox = level === 'X' || (isBus && level !== 'Z');
      const rails = isBox ? [top, bottom] : [{Z: middle, 1: top, 0: bottom}[level]];
      for (const y of rails) context.fillRect(x, y, width, 1.5);
      const textLeft = Math.max(x, this.left) + 5;
      if (isBox && x + width - textLeft > 18) context.fillText(level, textLeft, middle + 1);
      i = Math.max(i + 1, indexAt(times, this.timeAt(x + 1)));
    }
  }

  drawTransfers(context, top) {
    const times = this.transferTimes;
    for (let i = Math.max(0, indexAt(times, this.from)); times[i] <= this.from + this.span;) {
      const x = Math.round(this.xOf(times[i]));
      const textLeft = Math.max(x, this.left) + 5;
      const {number, count, text, raw} = this.transfers[i];
      const isBeforeGap = this.transfers[i + 1]?.number > number + count;
      const room = isBeforeGap ? 0 : this.xOf(times[i + 1] ?? this.data.end) - textLeft - 4;
      const label = [text, raw.slice(-2)].find((words) => context.measureText(words).width < room);
      context.fillStyle = this.colour('text');
      context.fillRect(x, top, 1, Waveform.HEIGHT);
      if (label) context.fillText(label, textLeft, top + Waveform.HEIGHT / 2 + 1);
      i = Math.max(i + 1, indexAt(times, this.timeAt(x + 1)));
    }
  }

  drawBand(context, from, to, colour, opacity, label) {
    const [left, right] = [from, to].map((time) => Math.round(this.xOf(time)));
    const height = this.canvas.clientHeight;
    context.fillStyle = this.colour(colour);
    context.globalAlpha = opacity;
    context.fillRect(left, Waveform.AXIS - 4, right - left, height);
    context.globalAlpha = 1;
    context.fillRect(right, Waveform.AXIS - 4, 1, height);
    if (context.measureText(label).width + 12 > right - left) return;
    if (opacity === 1) context.fillStyle = this.colour('faint');
    context.fillText(label, Math.max(left, this.left) + 5, Waveform.AXIS + Waveform.PITCH - 1);
  }
}
