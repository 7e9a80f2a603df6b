// A receptionist's main path in Firefox. SaturdayTest runs it, and then checks what the node has stored.
import assert from "node:assert/strict";
import puppeteer from "puppeteer-core";

const { firefox, url, email, password, now, caller } = JSON.parse(process.argv[2]);

/** In either locale's clock. The booking is dragged from here by its own length. */
const FREE_TIME = "(15:30|3:30.PM)";

const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: firefox,
  defaultViewport: { width: 1366, height: 768 },
  // With no names to look up and no proxy, it reaches only the node's own address.
  extraPrefsFirefox: {
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "dom.push.connection.enabled": false,
  },
});
const page = await browser.newPage();
const errors = [];
page.on("pageerror", (error) => errors.push(error.message));

try {
  await page.evaluateOnNewDocument((now) => {
    const real = Date.now;
    const ahead = now - real();
    Date.now = () => real() + ahead;
  }, now);
  await page.goto(`${url}/login`);
  await type("Email", email);
  await type("Password", password);
  await press("Log in");
  await sees("Log out");

  await press("New booking");
  await sees("Walk-in");
  await page.keyboard.type(caller.toLowerCase());
  await press(caller, "[role=option]");
  await press(FREE_TIME, ".free-times button");
  await press("Book");
  await sees(`Booked ${caller}`);

  await (await newCard()).click();
  await press("Arrived");
  await sees("At 9:10", "At 09:10");
  await press("Take payment");
  await press("Cash");
  await type("Tip", "4");
  await press("Mark as paid");
  await sees("Paid, cash");
  await press("Undo", ".toast button");
  await sees("Unpaid");
  await press("Close");

  const { x, y, width, height } = await (await newCard()).boundingBox();
  await page.mouse.move(x + width / 2, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 8 + height, { steps: 4 });
  await page.mouse.up();
  await sees("Moved");
  assert.deepEqual(errors, []);
} catch (failure) {
  console.log(errors, await page.evaluate("document.body.innerText"));
  throw failure;
} finally {
  await browser.close();
}

/** The element whose tooltip or text has these words as its first line, once it is there. */
async function find(words, selector) {
  const found = await page.waitForFunction(
    (words, selector) =>
      [...globalThis.document.querySelectorAll(selector)].find((one) =>
        (one.title || one.innerText).trim().split("\n")[0].match(`^${words}$`),
      ),
    { polling: 50 },
    words,
    selector,
  );
  return found.asElement();
}

async function newCard() {
  const card = await find(`${caller}, ${FREE_TIME}.*`, "button");
  await card.evaluate((one) => one.scrollIntoView({ block: "center" }));
  return card;
}

async function press(words, selector = "button") {
  await (await find(words, selector)).click();
}

async function type(label, text) {
  await (await (await find(label, "label")).$("input")).type(text);
}

/** Waits for any of these words. */
async function sees(...words) {
  const isShown = (words) => words.some((one) => globalThis.document.body.innerText.includes(one));
  await page.waitForFunction(isShown, { polling: 50 }, words);
}
