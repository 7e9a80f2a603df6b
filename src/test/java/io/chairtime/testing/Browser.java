package io.chairtime.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementClickInterceptedException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.Pause;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Drives headless Chromium as a person would, finding controls by their visible text. Each step
 * waits for what it needs to appear.
 */
public final class Browser implements AutoCloseable {
  public static final int PHONE = 390;
  public static final int TABLET = 1024;
  public static final int DESKTOP = 1366;

  /** Held, or it would forget that it is to be quiet about Chromium's version. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static final Map<Integer, Browser> SHARED = new HashMap<>();

  private final ChromeDriver driver;
  private final List<Object> scripts = new ArrayList<>();
  private String url;

  private Browser(boolean hasMouse) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(
                RequiredTools.program(
                    "chairtime.chromium",
                    "chromium-headless-shell",
                    "chromium",
                    "chromium-browser",
                    "google-chrome"))
            .addArguments(
                "--headless",
                "--hide-scrollbars",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    // Chromium does not start as root with its sandbox.
    if (System.getProperty("user.name").equals("root")) options.addArguments("--no-sandbox");
    if (hasMouse)
      options.addArguments("--blink-settings=primaryPointerType=4,availablePointerTypes=4");
    options.setAcceptInsecureCerts(true);
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(
                    RequiredTools.program("chairtime.chromedriver", "chromedriver"))
                .build(),
            options);
  }

  /** One of the browsers that tests share, with nothing remembered and its clock at the node's. */
  public static Browser at(TestNode node, int width) {
    Browser browser =
        SHARED.computeIfAbsent(
            width, first -> TestCleanup.closeAtExit(new Browser(width == DESKTOP)));
    browser.url = node.node().url();
    browser.driver.get("about:blank");
    browser.driver.manage().logs().get(LogType.BROWSER);
    browser.command("Network.clearBrowserCookies", Map.of());
    browser.command("Network.enable", Map.of());
    browser.command(
        "Network.setExtraHTTPHeaders",
        Map.of("headers", Map.of("X-Forwarded-For", TestNode.anAddress())));
    browser.command("Emulation.setLocaleOverride", Map.of("locale", "en-GB"));
    browser.block();
    browser.resize(width);
    browser.scripts.forEach(
        id ->
            browser.command("Page.removeScriptToEvaluateOnNewDocument", Map.of("identifier", id)));
    browser.scripts.clear();
    return browser.beforeEachPage(
        "{ const now = Date.now, ahead = %d - now(); Date.now = () => now() + ahead; }"
            .formatted(node.clock.millis()));
  }

  public Browser beforeEachPage(String script) {
    scripts.add(
        command("Page.addScriptToEvaluateOnNewDocument", Map.of("source", script))
            .get("identifier"));
    return this;
  }

  /** Requests to these fail from now on, and no others. */
  public Browser block(String... patterns) {
    command("Network.setBlockedURLs", Map.of("urls", List.of(patterns)));
    return this;
  }

  public Browser open(String address) {
    driver.get(address.startsWith("/") ? url + address : address);
    return this;
  }

  /** As the browser's own button, also inside a frame. It does not wait for the page. */
  public Browser back() {
    script("history.back()");
    return this;
  }

  /** Reloads the whole window, and so leaves any frame. */
  public Browser reload() {
    driver.navigate().refresh();
    return this;
  }

  /** Lets pages read this as the device's location. */
  public Browser locatedAt(double latitude, double longitude) {
    command("Browser.grantPermissions", Map.of("permissions", List.of("geolocation")));
    command(
        "Emulation.setGeolocationOverride",
        Map.of("latitude", latitude, "longitude", longitude, "accuracy", 10));
    return this;
  }

  public Browser withEmptyCache() {
    command("Network.clearBrowserCache", Map.of());
    return this;
  }

  public Browser logIn(String email, String password) {
    return open("/login")
        .type("Email", email)
        .type("Password", password)
        .press("Log in")
        .sees("Log out");
  }

  public Browser asOwnerOf(Client company) {
    return logIn(
        company.credentials().getString("ownerEmail"),
        company.credentials().getString("ownerPassword"));
  }

  /** The last button, link or choice that has these words. */
  public Browser press(String words) {
    return patiently(
        () -> {
          WebElement found = control("button, a, summary, label.check, [role=option]", words);
          try {
            found.click();
          } catch (ElementClickInterceptedException behindABar) {
            script("arguments[0].scrollIntoView({ block: 'center' })", found);
            found.click();
          }
        });
  }

  public Browser type(String label, String text) {
    return patiently(
        () -> {
          WebElement field = field(label);
          String type = field.getDomProperty("type");
          if (type.startsWith("select"))
            field.findElements(By.tagName("option")).stream()
                .filter(option -> option.getText().equals(text))
                .findFirst()
                .orElseThrow()
                .click();
          else if (type.matches("date.*|time|color"))
            script(
                """
                arguments[0].value = arguments[1];
                for (const type of ['input', 'change'])
                  arguments[0].dispatchEvent(new Event(type, { bubbles: true }));
                """,
                field,
                text);
          else {
            if (!type.equals("file")) field.clear();
            field.sendKeys(text);
          }
        });
  }

  public String valueOf(String label) {
    return field(label).getDomProperty("value");
  }

  public Browser keys(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    return this;
  }

  public Browser tabTo(String words) {
    return patiently(
        () -> {
          String focused =
              (String)
                  script(
                      "const one = document.activeElement; return one === document.body ? '' :"
                          + " (one.closest('label') ?? one).innerText");
          if (!focused.startsWith(words)) keys(Keys.TAB);
          assertThat(focused).startsWith(words);
        });
  }

  /** Presses at one place in the window, rests there, and lets go at another. */
  public Browser drag(PointerInput.Kind kind, Duration rest, Point from, Point to) {
    PointerInput pointer = new PointerInput(kind, kind.name());
    PointerInput.Origin window = PointerInput.Origin.viewport();
    Point halfway = new Point((from.x + to.x) / 2, (from.y + to.y) / 2);
    Sequence steps =
        new Sequence(pointer, 0)
            .addAction(pointer.createPointerMove(Duration.ZERO, window, from))
            .addAction(pointer.createPointerDown(0))
            .addAction(new Pause(pointer, rest))
            .addAction(pointer.createPointerMove(Duration.ZERO, window, halfway))
            .addAction(pointer.createPointerMove(Duration.ZERO, window, to))
            .addAction(pointer.createPointerUp(0));
    driver.perform(List.of(steps));
    return this;
  }

  /** What a print would have. Asserts that nothing is hidden in a box that scrolls or clips. */
  public String textOnPaper() {
    command("Emulation.setEmulatedMedia", Map.of("media", "print"));
    try {
      assertThat(
              (List<?>)
                  script(
                      """
                      return [...document.querySelectorAll('main, main *, .frame')]
                        .filter((one) => getComputedStyle(one).overflow !== 'visible' && !one.matches('.unseen'))
                        .filter((one) => one.scrollHeight > one.clientHeight || one.scrollWidth > one.clientWidth)
                        .map((one) => one.className)
                      """))
          .as("cut off on paper")
          .isEmpty();
      return text();
    } finally {
      command("Emulation.setEmulatedMedia", Map.of("media", ""));
    }
  }

  public Browser enterFrame() {
    return patiently(() -> driver.switchTo().frame(driver.findElement(By.tagName("iframe"))));
  }

  public Browser leaveFrame() {
    driver.switchTo().defaultContent();
    return this;
  }

  public Browser sees(String... words) {
    return patiently(() -> assertThat(text()).contains(words));
  }

  public Browser seesNo(String... words) {
    return patiently(() -> assertThat(text()).doesNotContain(words));
  }

  public Object script(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /**
   * Asserts that the page has no fault of access, fits both widths, and has raised no error. With
   * -Dchairtime.screenshots, it leaves pictures of it in target/screenshots.
   */
  public Browser inspect(String name) throws IOException {
    RequiredTools.needNodeModules();
    Path pictures = Files.createDirectories(Path.of("target/screenshots"));
    int before = ((Number) script("return innerWidth")).intValue();
    for (int width : List.of(PHONE, DESKTOP)) {
      resize(width);
      if (Boolean.getBoolean("chairtime.screenshots"))
        Files.write(
            pictures.resolve(name + "-" + width + ".png"),
            driver.getScreenshotAs(OutputType.BYTES));
      assertThat(
              script(
                  "const page = document.documentElement; return page.scrollWidth -"
                      + " page.clientWidth"))
          .as("overflow of %s at %d", name, width)
          .isEqualTo(0L);
    }
    resize(before);
    if (script("return window.axe && true") == null)
      command(
          "Runtime.evaluate",
          Map.of(
              "expression", Files.readString(Path.of("node_modules/axe-core/axe.min.js")) + ";0"));
    assertThat(
            (List<?>)
                script(
                    """
                    return axe.run({ preload: false, resultTypes: ['violations'] }).then(({ violations }) => violations
                      .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`))
                    """))
        .as("axe-core on %s", name)
        .isEmpty();
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .extracting(LogEntry::getMessage)
        .as("errors on %s", name)
        .allMatch(error -> error.contains("Failed to load resource"));
    return this;
  }

  @Override
  public void close() {
    // Debian starts the headless shell from a script, and chromedriver would end only the script.
    try {
      command("Browser.close", Map.of());
    } finally {
      driver.quit();
    }
  }

  private String text() {
    return ((String) script("return document.body.innerText")).replaceAll("[\\s\\p{Z}]+", " ");
  }

  private WebElement field(String label) {
    WebElement found = control("label.field, input[aria-label], select[aria-label]", label);
    return found.getTagName().equals("label")
        ? found.findElement(By.cssSelector("input, select, textarea"))
        : found;
  }

  /**
   * In the topmost dialog if there is one. Whole words count first, then their beginning, then a
   * tooltip.
   */
  private WebElement control(String selector, String words) {
    Object found =
        script(
            """
            const [selector, words] = arguments;
            const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
            const shown = [...scope.querySelectorAll(selector)].filter((one) => one.checkVisibility());
            const says = (one) => (one.ariaLabel ?? one.innerText).trim();
            return shown.findLast((one) => says(one).split('\\n')[0] === words) ?? shown.findLast((one) => says(one).startsWith(words))
              ?? shown.findLast((one) => one.title.startsWith(words));
            """,
            selector,
            words);
    assertThat(found).as(() -> words + " in " + text()).isNotNull();
    return (WebElement) found;
  }

  private Browser patiently(ThrowingRunnable step) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(30))
        .atMost(Duration.ofSeconds(20))
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(step);
    return this;
  }

  private void resize(int width) {
    command(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            width,
            "height",
            width == PHONE ? 844 : 768,
            "deviceScaleFactor",
            1,
            "mobile",
            false));
  }

  private Map<String, Object> command(String name, Map<String, Object> arguments) {
    return driver.executeCdpCommand(name, arguments);
  }
}
