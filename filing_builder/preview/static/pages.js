// The pages. Each has an empty sheet of the right size, and only those in view are drawn.

import { ask, byId, element } from "./common.js";

const PIXELS_PER_POINT = 1.5;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Pages {
  /** `onChoose` is given a figure's name and text, and `onScroll` the number of the page in view. */
  constructor(onChoose, onScroll) {
    this.box = byId("pages");
    this.sheets = [];
    this.entries = [];
    this.near = new Set();
    this.zoom = 1;
    this.marks = { chosen: "", feeds: new Set() };
    this.observer = new IntersectionObserver((seen) => this.#observed(seen), { root: this.box, rootMargin: "250px 0px" });
    new ResizeObserver(() => this.#keepingPlace(() => this.#resize())).observe(this.box);
    this.box.addEventListener("scroll", () => onScroll(this.inView() + 1));
    this.box.addEventListener("click", ({ target, detail }) => target.dataset.name && onChoose(target.dataset, detail === 0));
    this.box.addEventListener("keydown", (event) => this.#move(event));
  }

  /** Shows another build, at the same place even if pages before it have come or gone.
   * It is done when the page in view has been drawn. */
  async show(version, entries) {
    this.version = version;
    this.#keepingPlace(() => {
      this.entries = entries;
      for (const sheet of this.sheets.splice(entries.length)) {
        this.observer.unobserve(sheet);
        this.near.delete(sheet);
        sheet.remove();
      }
      while (this.sheets.length < entries.length) {
        const sheet = element("div", { className: "page", role: "group" });
        sheet.dataset.page = this.sheets.push(sheet);
        this.box.append(sheet);
        this.observer.observe(sheet);
      }
      this.#resize();
    });
    await this.#draw(this.sheets[this.inView()]);
  }

  zoomBy(factor) {
    this.zoom = Math.min(Math.max(this.zoom * factor, 0.4), 3);
    this.#keepingPlace(() => this.#resize());
  }

  /** The index of the page that is a third of the way down the window. */
  inView() {
    const line = this.box.scrollTop + this.box.clientHeight / 3;
    return Math.max(this.sheets.findLastIndex((sheet) => sheet.offsetTop <= line), 0);
  }

  goTo(number) {
    const sheet = this.sheets[Math.min(Math.max(number, 1), this.sheets.length) - 1];
    if (sheet) this.box.scrollTop = sheet.offsetTop - 12;
  }

  /** Scrolls to a figure, unless it can be seen already. */
  async reveal(name, number) {
    const find = (where) => [...where.querySelectorAll("button")].find((button) => button.dataset.name === name);
    const frame = this.box.getBoundingClientRect();
    const isSeen = (button) => button && button.getBoundingClientRect().top > frame.top && button.getBoundingClientRect().bottom < frame.bottom;
    const sheet = this.sheets[number - 1];
    if (!sheet || isSeen(find(sheet))) return;
    this.goTo(number);
    await this.#draw(sheet);
    if (!isSeen(find(sheet))) find(sheet)?.scrollIntoView({ block: "center", inline: "nearest" });
  }

  mark(chosen, feeds = []) {
    this.marks = { chosen, feeds: new Set(feeds) };
    for (const button of this.box.querySelectorAll("button")) this.#marked(button);
  }

  focusFigure() {
    const top = this.box.getBoundingClientRect().top;
    const seen = [...this.box.querySelectorAll("button")].filter((button) => button.getBoundingClientRect().top > top);
    (seen.find((button) => button.classList.contains("chosen")) ?? seen[0] ?? this.box).focus();
  }

  #marked(button) {
    button.classList.toggle("chosen", button.dataset.name === this.marks.chosen);
    button.classList.toggle("feeds", this.marks.feeds.has(button.dataset.name));
    return button;
  }

  #keepingPlace(change) {
    const index = this.inView();
    const [sheet, entry] = [this.sheets[index], this.entries[index]];
    const down = sheet ? (this.box.scrollTop - sheet.offsetTop) / (sheet.offsetHeight || 1) : 0;
    const nth = index - this.entries.findIndex((other) => other.key === entry?.key);
    change();
    if (!entry) return;
    const first = this.entries.findIndex((other) => other.key === entry.key);
    const now = this.sheets[Math.min(first < 0 ? index : first + nth, this.sheets.length - 1)];
    if (now) this.box.scrollTop = now.offsetTop + down * now.offsetHeight;
  }

  #resize() {
    const room = this.box.clientWidth - 32;
    this.entries.forEach((entry, index) => {
      const width = Math.round(Math.min(entry.width * PIXELS_PER_POINT, room) * this.zoom);
      const sheet = this.sheets[index];
      Object.assign(sheet.style, { width: `${width}px`, height: `${Math.round((width * entry.height) / entry.width)}px` });
      sheet.ariaLabel = `Page ${index + 1}: ${entry.title}`;
    });
    this.#drawSoon(0);
  }

  #observed(seen) {
    for (const { target, isIntersecting } of seen) {
      if (isIntersecting) {
        this.near.add(target);
      } else {
        this.near.delete(target);
        if (target.contains(document.activeElement)) this.box.focus({ preventScroll: true });
        target.drawn = null;
        target.replaceChildren();
      }
    }
    this.#drawSoon(50); // Pages that are only scrolled past are never asked for.
  }

  #drawSoon(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      const inView = this.sheets[this.inView()];
      if (this.near.has(inView)) await this.#draw(inView); // Its neighbors must not hold it up.
      for (const sheet of this.near) this.#draw(sheet);
    }, delay);
  }

  /** The old picture stays until the new one and its figures have both arrived. */
  #draw(sheet) {
    const pixels = Math.round(sheet.offsetWidth * Math.max(devicePixelRatio, 1.5));
    const wanted = `${this.version}:${pixels}`;
    if (sheet.drawn?.wanted !== wanted) {
      const number = Number(sheet.dataset.page);
      const picture = element("img", { alt: "", src: `pages/${number}.png?version=${this.version}&width=${pixels}` });
      const both = Promise.all([ask(`pages/${number}`, { version: this.version }), picture.decode()]);
      const done = both.catch(() => [null]).then(([figures]) => {
        if (sheet.drawn?.wanted !== wanted) return;
        if (figures) this.#put(sheet, picture, figures);
        else sheet.classList.add("stale"); // The server has a newer build, or has stopped.
      });
      sheet.drawn = { wanted, done };
    }
    return sheet.drawn.done;
  }

  #put(sheet, picture, figures) {
    const { width, height } = this.entries[sheet.dataset.page - 1];
    const focused = sheet.contains(document.activeElement) && document.activeElement.dataset.name;
    const buttons = figures.map(({ name, text, box: [left, top, right, bottom], was, old, is_new, tried }, index) => {
      const title = [was && `Was ${was}`, old && `Last year ${old}`, is_new && "New this year"].filter(Boolean).join("\n");
      const button = element("button", { title, tabIndex: index ? -1 : 0, ariaLabel: `${text}, ${name}` });
      Object.assign(button.dataset, { name, text });
      button.className = [was && "moved", tried && "tried", old && old !== text && "changed", is_new && "new"].filter(Boolean).join(" ");
      const [x, y] = [(points) => `${(100 * points) / width}%`, (points) => `${(100 * points) / height}%`];
      Object.assign(button.style, { left: x(left), top: y(top), width: x(right - left), height: y(bottom - top) });
      return this.#marked(button);
    });
    sheet.classList.remove("stale");
    sheet.replaceChildren(picture, ...buttons);
    buttons.find((button) => button.dataset.name === focused)?.focus({ preventScroll: true });
  }

  /** An arrow key goes to the nearest figure in its direction, and prefers the same row or column. */
  #move(event) {
    const direction = ARROWS[event.key];
    if (!direction || !event.target.dataset.name) return;
    const [dx, dy] = direction;
    const from = event.target.getBoundingClientRect();
    let [best, least] = [null, Infinity];
    for (const button of this.box.querySelectorAll("button")) {
      const to = button.getBoundingClientRect();
      const [across, down] = [to.right - from.right, to.bottom - from.bottom];
      const [along, aside] = [across * dx + down * dy, Math.abs(across * dy + down * dx)];
      const distance = along + aside * (dx ? 30 : 3);
      if (along > 3 && distance < least) [best, least] = [button, distance];
    }
    if (best) {
      event.preventDefault();
      best.focus();
    }
  }
}
