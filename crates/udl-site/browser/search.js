// Searches the articles of a site that `udl html` built. What it shows is added as text, never as HTML.

(() => {
  "use strict";

  /** @typedef {[address: string, title: string, description: string, tags: string, text: string]} Row */
  /** @typedef {{ row: Row, title: string, summary: string, text: string }} Article Its parts are folded. */

  const MOST_SHOWN = 100;
  const EXCERPT_LENGTH = 160;
  const WEIGHTS = { wholeTitle: 100, title: 10, summary: 3, text: 1 };

  /**
   * Text without case and accents, so that "creme" finds "Crème".
   * @param {string} text
   * @returns {string}
   */
  function fold(text) {
    return text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").normalize("NFC").toLowerCase().replaceAll("ς", "σ");
  }

  /**
   * How well an article fits. It is 0 unless the article has every word.
   * @param {Article} article
   * @param {string[]} words
   * @returns {number}
   */
  function score(article, words) {
    let sum = article.title === words.join(" ") ? WEIGHTS.wholeTitle : 0;
    for (const word of words) {
      const part = /** @type {const} */ (["title", "summary", "text"]).find((name) => article[name].includes(word));
      if (!part) return 0;
      sum += WEIGHTS[part];
    }
    return sum;
  }

  /**
   * The description if the title fits, and otherwise the text round the first word that it has.
   * @param {Article} article
   * @param {string[]} words
   * @returns {string}
   */
  function excerpt(article, words) {
    const [, , description, , text] = article.row;
    const found = words.map((word) => article.text.indexOf(word)).find((place) => place >= 0);
    const fitsTitle = words.every((word) => article.title.includes(word));
    if (found === undefined || (fitsTitle && description)) return description;
    // Folding seldom changes a text's length, so the place is near enough in the text as it is written.
    const start = Math.max(0, found - EXCERPT_LENGTH / 4);
    const end = start + EXCERPT_LENGTH;
    // A word that is cut is left out, unless the text has no spaces to tell words by.
    let shown = text.slice(start, end);
    if (start > 0) shown = "… " + shown.replace(/^\S{0,20}\s|^\p{Surrogate}/u, "");
    if (end < text.length) shown = shown.replace(/\s\S{0,20}$|\p{Surrogate}$/u, "") + " …";
    return shown;
  }

  /**
   * @param {Article} article
   * @param {string[]} words
   * @returns {HTMLLIElement}
   */
  function listItem(article, words) {
    const [address, title] = article.row;
    const link = Object.assign(document.createElement("a"), { href: address, textContent: title });
    const shown = Object.assign(document.createElement("span"), { textContent: excerpt(article, words) });
    const item = document.createElement("li");
    item.append(link, " ", shown);
    return item;
  }

  /**
   * @param {number} count
   * @returns {string}
   */
  function countInWords(count) {
    if (count === 0) return "No article has these words.";
    if (count === 1) return "1 article";
    return count > MOST_SHOWN ? `${count} articles, of which the first ${MOST_SHOWN} are shown` : `${count} articles`;
  }

  const input = document.querySelector("#udl_search input");
  const count = document.querySelector("#udl_search_count");
  const results = document.querySelector("#udl_search_results");
  if (!(input instanceof HTMLInputElement && count && results)) return;

  const rows = /** @type {{ udlSearchIndex?: Row[] }} */ (globalThis).udlSearchIndex;
  if (!rows) {
    count.textContent = "The index of the search could not be loaded.";
    return;
  }

  /** @type {Article[]} */
  const articles = rows.map((row) => {
    const [, title, description, tags, text] = row;
    return { row, title: fold(title), summary: fold(`${description} ${tags}`), text: fold(text) };
  });

  /** @type {() => void} */
  const search = () => {
    const words = fold(input.value).split(/\s+/).filter(Boolean);
    const found = articles.map((article) => ({ article, score: score(article, words) })).filter((it) => it.score > 0);
    found.sort((one, other) => other.score - one.score);
    count.textContent = words.length > 0 ? countInWords(found.length) : "";
    results.replaceChildren(...found.slice(0, MOST_SHOWN).map(({ article }) => listItem(article, words)));
  };

  input.value = new URLSearchParams(location.search).get("q") ?? "";
  input.addEventListener("input", search);
  search();
})();
