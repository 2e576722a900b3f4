// Sorting and filtering the ranking, and moving the map.

const body = document.querySelector("tbody"), rows = [...body.rows], map = document.querySelector("svg");
const spots = new Map([...document.querySelectorAll(".spot")].map((spot) => [spot.dataset.row, spot]));
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
const INDEX = 3;

document.querySelectorAll("th").forEach((heading, column, headings) => {
  // The rows come in the order of their index, and A+ is better than A.
  const key = (row) => row.cells[column === INDEX ? 0 : column].textContent.replace(/^A\+$/, "0");
  heading.onclick = () => {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    body.append(...rows.toSorted((one, other) => sign * collator.compare(key(one), key(other))));
  };
});

document.querySelector("input").oninput = ({ target }) => {
  for (const row of rows) {
    const hidden = !row.textContent.toLowerCase().includes(target.value.toLowerCase());
    for (const one of [row, spots.get(row.dataset.row)]) one?.classList.toggle("hidden", hidden);
  }
};

document.onclick = ({ target }) => {
  const number = target.closest("[data-row]")?.dataset.row;
  if (!number) return;
  document.querySelectorAll(".chosen").forEach((one) => one.classList.remove("chosen"));
  for (const one of [rows[number], spots.get(number)]) one?.classList.add("chosen");
  if (spots.has(number)) map.append(spots.get(number));
  rows[number].scrollIntoView({ block: "nearest" });
};

if (map) {
  const view = map.viewBox.baseVal,
    [middle, scales] = [map.dataset.middle, map.dataset.scales].map((text) => JSON.parse(text));
  const local = (value, digits) =>
    value.toLocaleString(document.documentElement.lang, { maximumFractionDigits: digits });
  const under = ({ clientX, clientY }) => new DOMPoint(clientX, clientY).matrixTransform(map.getScreenCTM().inverse());
  const caption = ({ x, y }) => {
    const length = 10 ** Math.floor(Math.log10(view.width / 2)), ruler = document.getElementById("ruler");
    ruler.style.width = `${map.clientWidth * length / view.width}px`;
    ruler.textContent = length < 1 ? `${local(1000 * length, 0)} m` : `${local(length, 0)} km`;
    document.getElementById("place").textContent = `${local(middle[1] + y / scales[1], 5)} N, ${
      local(middle[0] + x / scales[0], 5)
    } E`;
  };
  map.onwheel = (event) => {
    event.preventDefault();
    const { x, y } = under(event),
      factor = Math.min(Math.max(event.deltaY > 0 ? 1.25 : 0.8, 0.02 / view.width), 3000 / view.width);
    Object.assign(view, {
      x: x + (view.x - x) * factor,
      y: y + (view.y - y) * factor,
      width: view.width * factor,
      height: view.height * factor,
    });
    caption({ x, y });
  };
  map.onpointermove = (event) => {
    const size = event.buttons ? view.width / map.clientWidth : 0;
    Object.assign(view, { x: view.x - size * event.movementX, y: view.y - size * event.movementY });
    caption(under(event));
  };
  caption({ x: 0, y: 0 });
}
