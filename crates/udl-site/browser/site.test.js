// Builds two sites with the command that `UDL` names, validates their pages, and drives them in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const MARKUP = "</script><img src=x onerror=alert(1)>";

/** Names that mean something in an address, or that the site's own files would have. */
const AWKWARD = {
  "a b#c?d%20.udl": `title: Crème; key: cream; tags: [C; c; "C++"; "../up"; "日本"]; content: {<@>:deep};`,
  "x:y/é & ü/deep.udl": `title: "${MARKUP}"; tags: ["${MARKUP}"]; content: {"${MARKUP}" walrus <@>:cream};`,
  "search.udl": "title: Searching; content: {<@list>};",
  "search.js": "throw new Error('This is not the search.');",
  "tags/c.udl": "title: Mine; content: {<@>:search};",
};

const scratch = mkdtempSync(join(tmpdir(), "udl-site-"));
const built = join(scratch, "built");
for (const [name, text] of Object.entries(AWKWARD)) {
  const path = join(scratch, "awkward", name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
const sources = { wiki: fromHere("../../../examples/wiki"), awkward: join(scratch, "awkward") };
for (const [name, source] of Object.entries(sources)) {
  execFileSync(process.env.UDL ?? "udl", ["html", source, "-o", join(built, name)], { stdio: "inherit" });
}

// Each site lies in a folder of this server, and not at its top.
const server = createServer((request, response) => {
  const path = join(built, decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname));
  if (!path.startsWith(built) || !extname(path) || !existsSync(path)) return response.writeHead(404).end();
  const type = { ".html": "text/html", ".js": "text/javascript" }[extname(path)];
  return response.writeHead(200, type ? { "content-type": type } : {}).end(readFileSync(path));
}).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
const tops = { "file:": `${pathToFileURL(built)}/`, "a server": `http://127.0.0.1:${port}/` };

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});
after(async () => {
  await browser.close();
  server.close();
  rmSync(scratch, { recursive: true });
});

/**
 * @param {string} path
 * @returns {string}
 */
function fromHere(path) {
  return fileURLToPath(new URL(path, import.meta.url));
}

/**
 * @param {string} site
 * @returns {string[]}
 */
function pagesOf(site) {
  const names = readdirSync(join(built, site), { recursive: true, encoding: "utf8" });
  const pages = names.filter((name) => name.endsWith(".html")).map((name) => join(built, site, name));
  assert.ok(pages.length > 5);
  return pages;
}

/**
 * Runs `visit` in a new tab. It fails if a script does, or if anything outside `top` is asked for.
 * @param {string} top
 * @param {(page: Page) => Promise<void>} visit
 * @returns {Promise<void>}
 */
async function inTab(top, visit) {
  const page = await browser.newPage();
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.route(
    (url) => !url.href.startsWith(top),
    (route) => {
      faults.push(route.request().url());
      return route.abort();
    },
  );
  await visit(page);
  await page.close();
  assert.deepEqual(faults, []);
}

/**
 * Searches with the form that every article has.
 * @param {Page} page
 * @param {string} words
 * @returns {Promise<import("playwright-core").Locator>} The links to what is found.
 */
async function search(page, words) {
  await page.locator("input[name=q]").first().fill(words);
  await page.keyboard.press("Enter");
  await page.waitForURL((url) => url.searchParams.get("q") === words);
  await page.locator("#udl_search_count", { hasText: "article" }).waitFor();
  return page.locator("#udl_search_results a");
}

for (const site of Object.keys(sources)) {
  test(`every page of ${site} is valid HTML`, () => {
    const validator = fromHere("node_modules/vnu-jar/build/dist/vnu.jar");
    execFileSync("java", ["-jar", validator, "--errors-only", ...pagesOf(site)], { stdio: "inherit" });
  });

  test(`no link or anchor of ${site} is dead`, async () => {
    const top = `${tops["file:"]}${site}/`;
    /** @type {Map<string, { ids: string[], links: string[] }>} */
    const pages = new Map();
    await inTab(top, async (page) => {
      for (const path of pagesOf(site)) {
        await page.goto(pathToFileURL(path).href);
        const found = await page.evaluate(() => ({
          ids: Array.from(document.querySelectorAll("[id]"), (element) => element.id),
          links: ["href", "src", "action"].flatMap((name) =>
            Array.from(document.querySelectorAll(`[${name}]`), (element) => element.getAttribute(name) ?? ""),
          ),
        }));
        pages.set(path, found);
      }
    });
    const dead = [];
    for (const [path, { links }] of pages) {
      assert.ok(links.length > 0, path);
      for (const link of links.filter((link) => !/^(https?|mailto|data):/.test(link))) {
        const url = new URL(link, pathToFileURL(path));
        const isThere = url.href.startsWith(top) && existsSync(url);
        const anchor = decodeURIComponent(url.hash.slice(1));
        if (!isThere || (anchor && !pages.get(fileURLToPath(url))?.ids.includes(anchor))) dead.push(`${path}: ${link}`);
      }
    }
    assert.deepEqual(dead, []);
  });
}

for (const [name, top] of Object.entries(tops)) {
  test(`from ${name}, a reader follows a link and searches`, () =>
    inTab(`${top}wiki/`, async (page) => {
      await page.goto(`${top}wiki/index.html`);
      await page.locator("a[href='sundial.html']").first().click();
      await page.locator("h1", { hasText: "Sundial" }).waitFor();
      const found = await search(page, "ESCAPEMENT");
      assert.ok((await found.count()) > 1);
      await found.first().click();
      await page.waitForURL(`${top}wiki/escapement.html`);
      assert.equal(await (await search(page, "escapement walrus")).count(), 0);
    }));

  test(`from ${name}, awkward names lead to their pages and text stays text`, () =>
    inTab(`${top}awkward/`, async (page) => {
      await page.goto(`${top}awkward/index.html`);
      const found = await search(page, "walrus");
      assert.deepEqual(await found.allTextContents(), [MARKUP]);
      assert.equal(await page.locator("img").count(), 0);
      await found.click();
      await page.locator("h1", { hasText: MARKUP }).waitFor();
      await (await search(page, "creme")).first().click();
      await page.locator("h1", { hasText: "Crème" }).waitFor();
    }));
}
