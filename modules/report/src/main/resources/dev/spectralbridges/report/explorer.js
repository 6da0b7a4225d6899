// The map of a report. Whatever a user wrote is only ever set as text or drawn on the canvas.
const LISTED = 50;
const byId = (id) => document.getElementById(id);
const [map, tip, panel, search, levelChoice] = ["map", "tip", "panel", "search", "level"].map(byId);
const lines = (parent, name) => parent.querySelector("." + name).textContent.split("\n");
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

const rows = lines(byId("data"), "rows");
const searched = rows.map((row) => row.normalize().toLowerCase());
const places = lines(byId("data"), "places").map((line) => line.split(" "));
const xs = Float32Array.from(places, (place) => place[0] / 50000 - 0.5);
const ys = Float32Array.from(places, (place) => 0.5 - place[1] / 50000);
const colours = map.dataset.colours.split(" ");
const colourOf = (group) => (group < 0 ? 0 : 1 + (group % (colours.length - 1)));
const pixel = (hex) => new Uint32Array(Uint8Array.of(...[1, 3, 5].map((at) => parseInt(hex.substr(at, 2), 16)), 255).buffer)[0];
const pixels = colours.map(pixel);

// The middle of the view and its zoom; the level's groups; and the rows that the search and the choice leave lit.
const view = { x: 0, y: 0, zoom: 1 };
let labels, groups, chosen, lit, names, image, waiting;

function readLevel() {
  const level = byId("data").querySelectorAll(".level")[levelChoice.selectedIndex];
  labels = Int32Array.from(lines(level, "labels"));
  groups = new Map();
  for (const article of level.querySelectorAll("article")) {
    const { group, name, size, near } = article.dataset;
    groups.set(+group, { number: +group, title: name ? `${group} ${name}` : group, size: +size, near, article, rows: [] });
  }
  labels.forEach((label, row) => groups.get(label)?.rows.push(row));
  // A name goes where its group is densest, since a mean may lie outside.
  for (const group of groups.values()) {
    const some = group.rows.filter((_, at) => at % Math.ceil(group.rows.length / 60) === 0);
    const density = (a) => some.reduce((sum, b) => sum + 1 / (0.002 + (xs[a] - xs[b]) ** 2 + (ys[a] - ys[b]) ** 2), 0);
    group.anchor = some.map((row) => [density(row), row]).sort((a, b) => b[0] - a[0])[0]?.[1];
  }
  choose();
}

function scales() {
  const ratio = +map.dataset.ratio || map.clientWidth / map.clientHeight;
  const height = Math.min(map.clientHeight, map.clientWidth / ratio) * view.zoom;
  return [height * ratio, height];
}

function projection() {
  const [across, down] = scales();
  const [left, top] = [map.clientWidth / 2 - view.x * across, map.clientHeight / 2 - view.y * down];
  return [(row) => left + xs[row] * across, (row) => top + ys[row] * down];
}

// Setting pixels is many times quicker than a path for each row.
function draw() {
  waiting = false;
  const density = Math.min(2, devicePixelRatio);
  const [width, height] = [map.clientWidth, map.clientHeight].map((side) => Math.round(side * density));
  if (!width || !height) return;
  if (image?.width !== width || image.height !== height) {
    image = new ImageData((map.width = width), (map.height = height));
  }
  const screen = new Uint32Array(image.data.buffer).fill(pixel("#ffffff"));
  const [x, y] = projection();
  const usual = Math.min(4, Math.max(0.7, (110 * view.zoom ** 0.7) / Math.sqrt(rows.length)));
  const faint = pixel("#e1e5e9");
  for (const isLit of [0, 1]) {
    const radius = density * (isLit && lit.count < rows.length / 50 ? Math.max(3, usual) : usual);
    const reach = Math.floor(radius);
    const disc = [];
    for (let down = -reach; down <= reach; down++) {
      for (let across = -reach; across <= reach; across++) {
        if (down ** 2 + across ** 2 <= radius ** 2) disc.push(down * width + across);
      }
    }
    for (let row = 0; row < rows.length; row++) {
      const left = Math.round(density * x(row));
      const top = Math.round(density * y(row));
      if (lit[row] === isLit && left >= reach && left < width - reach && top >= reach && top < height - reach) {
        const colour = isLit ? pixels[colourOf(labels[row])] : faint;
        for (let at = 0; at < disc.length; at++) screen[top * width + left + disc[at]] = colour;
      }
    }
  }
  const pen = map.getContext("2d");
  pen.putImageData(image, 0, 0);
  pen.setTransform(density, 0, 0, density, 0, 0);
  drawNames(pen, x, y);
}

// The largest groups come first, and a name is cut short or left out where it would cover another.
function drawNames(pen, x, y) {
  Object.assign(pen, { font: "600 12px system-ui, sans-serif", textBaseline: "middle", lineWidth: 4, lineJoin: "round", strokeStyle: "#fff" });
  names = [];
  for (const group of [...groups.values()].sort((a, b) => (b === chosen) - (a === chosen) || b.lit - a.lit)) {
    const [middle, top] = [x(group.anchor), y(group.anchor)];
    if (!(middle > 0 && middle < map.clientWidth && top > 0 && top < map.clientHeight)) continue;
    const parts = group.title.split(", ");
    for (let words = groups.size > 12 * view.zoom ** 2 ? 1 : 2; words > 0; words--) {
      const text = parts.slice(0, words).join(", ");
      const width = pen.measureText(text).width;
      const left = Math.max(2, Math.min(middle - width / 2, map.clientWidth - width - 2));
      const isFree = names.every((name) => Math.abs(name.top - top) > 14 || left > name.right + 4 || left + width + 4 < name.left);
      if (isFree && (words === 1 || width < 160 * view.zoom)) {
        names.push({ group, left, right: left + width, top });
        pen.fillStyle = group.lit ? "#1c2530" : "#8a94a0";
        pen.strokeText(text, left, top);
        pen.fillText(text, left, top);
        break;
      }
    }
  }
}

function redraw() {
  tip.hidden = true;
  if (!waiting) waiting = requestAnimationFrame(draw);
}

function add(parent, tag, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

function addButton(group, size) {
  const button = add(panel, "button");
  add(button, "i").style.background = colours[colourOf(group.number)];
  add(button, "bdi", group.title);
  add(button, "small", size.toLocaleString("en"));
  button.onclick = () => choose(group, true);
}

function addRows(heading) {
  add(panel, "h4", heading);
  const list = add(panel, "ol");
  const more = add(panel, "button", "More rows");
  let row = 0;
  more.onclick = () => {
    for (let left = LISTED; left > 0 && row < rows.length; row++) {
      if (lit[row] && left--) add(list, "li", rows[row]).dir = "auto";
    }
    more.hidden = list.children.length === lit.count;
  };
  more.onclick();
}

// Lights the rows that match the search, within the chosen group if there is one, and fills the panel.
function choose(group, focus) {
  chosen = group;
  const words = search.value.normalize().toLowerCase().split(/\s+/).filter(Boolean);
  lit = Uint8Array.from(searched, (row, at) => (!group || labels[at] === group.number) && words.every((word) => row.includes(word)));
  lit.count = lit.reduce((sum, one) => sum + one, 0);
  groups.forEach((each) => (each.lit = each.rows.reduce((sum, row) => sum + lit[row], 0)));
  byId("status").textContent = words.length ? `${count(lit.count, "row")} found` : "";
  panel.replaceChildren();
  if (group) {
    add(panel, "button", "← All clusters").onclick = () => choose(undefined, true);
    add(add(panel, "h3"), "bdi", group.title);
    add(panel, "div", count(group.size, "row")).className = "quiet";
    panel.append(...group.article.cloneNode(true).childNodes);
    if (group.near) {
      add(panel, "h4", "Nearest clusters");
      group.near.split(" ").map((near) => groups.get(+near)).forEach((near) => addButton(near, near.size));
    }
    addRows("Its rows");
  } else if (words.length) {
    [...groups.values()].filter((each) => each.lit).sort((a, b) => b.lit - a.lit).slice(0, 8).forEach((each) => addButton(each, each.lit));
    addRows("Rows found");
  } else {
    groups.forEach((each) => addButton(each, each.size));
  }
  panel.scrollTop = 0;
  if (focus) panel.focus({ preventScroll: true });
  redraw();
}

function rowAt({ offsetX, offsetY }) {
  const [x, y] = projection();
  let [nearest, least] = [-1, 12 ** 2];
  for (let row = 0; row < rows.length; row++) {
    const square = (x(row) - offsetX) ** 2 + (y(row) - offsetY) ** 2 + (lit[row] ? 0 : 50);
    if (square < least) [nearest, least] = [row, square];
  }
  return nearest;
}

function showTip(event) {
  const row = rowAt(event);
  tip.hidden = row < 0;
  if (row < 0) return;
  tip.replaceChildren();
  add(tip, "b", groups.get(labels[row])?.title ?? (labels[row] < 0 ? "noise" : labels[row]));
  add(tip, "div", rows[row]).dir = "auto";
  const beside = (at, size, room) => `${Math.max(0, at + 14 + size > room ? at - 14 - size : at + 14)}px`;
  tip.style.left = "0";
  tip.style.top = beside(event.offsetY, tip.offsetHeight, map.clientHeight);
  tip.style.left = beside(event.offsetX, tip.offsetWidth, map.clientWidth);
}

function pan(across, down) {
  const [width, height] = scales();
  view.x = Math.max(-0.5, Math.min(0.5, view.x - across / width));
  view.y = Math.max(-0.5, Math.min(0.5, view.y - down / height));
  redraw();
}

// The place under the pointer stays where it is.
function zoom(factor, at = { offsetX: map.clientWidth / 2, offsetY: map.clientHeight / 2 }) {
  const before = view.zoom;
  view.zoom = Math.max(1, Math.min(200, before * factor));
  const growth = view.zoom / before - 1;
  pan((map.clientWidth / 2 - at.offsetX) * growth, (map.clientHeight / 2 - at.offsetY) * growth);
}

function reset() {
  Object.assign(view, { x: 0, y: 0, zoom: 1 });
  redraw();
}

const pointers = new Map();
let travel = 0;
map.onpointerdown = (event) => {
  map.setPointerCapture(event.pointerId);
  travel = pointers.size ? Infinity : 0;
  pointers.set(event.pointerId, event);
};
map.onpointermove = (event) => {
  const last = pointers.get(event.pointerId);
  if (!last) return showTip(event);
  const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  const other = [...pointers.values()].find((each) => each !== last);
  if (other) zoom((1 + apart(event, other)) / (1 + apart(last, other)), other);
  else pan(event.clientX - last.clientX, event.clientY - last.clientY);
  travel += apart(event, last);
  pointers.set(event.pointerId, event);
};
map.onpointerup = (event) => {
  if (pointers.delete(event.pointerId) && travel < 5) {
    const name = names.find(({ left, right, top }) => event.offsetX > left && event.offsetX < right && Math.abs(event.offsetY - top) < 8);
    choose(name?.group ?? groups.get(labels[rowAt(event)]));
    showTip(event);
  }
};
map.onpointercancel = (event) => pointers.delete(event.pointerId);
map.onpointerleave = (event) => (tip.hidden ||= event.pointerType === "mouse");
map.addEventListener("wheel", (event) => {
  // Once the whole map is in view, scrolling on moves the page.
  if (view.zoom > 1 || event.deltaY < 0) event.preventDefault();
  zoom(2 ** (-event.deltaY / (event.deltaMode ? 10 : 300)), event);
}, { passive: false });

const keys = {
  ArrowLeft: () => pan(60, 0), ArrowRight: () => pan(-60, 0), ArrowUp: () => pan(0, 60), ArrowDown: () => pan(0, -60),
  "+": () => zoom(1.5), "=": () => zoom(1.5), "-": () => zoom(1 / 1.5), 0: reset,
};
map.onkeydown = (event) => {
  if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    keys[event.key]();
  }
};
byId("explorer").onkeydown = (event) => {
  if (event.key === "Escape" && chosen) choose(undefined, panel.contains(event.target));
};
[byId("in").onclick, byId("out").onclick, byId("reset").onclick] = [keys["+"], keys["-"], reset];
search.oninput = () => choose();
levelChoice.onchange = readLevel;
levelChoice.hidden = levelChoice.length < 2;

byId("explorer").hidden = false;
document.body.classList.add("explored");
readLevel();
new ResizeObserver(redraw).observe(map);
