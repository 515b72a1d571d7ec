import { MARKUP } from "./support/okunai.ts";
import { centreOf, DESKTOP, expect, PHONE, test } from "./support/viewer.ts";

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a result changes floor, is highlighted and has a card; links and Back work", async ({
    viewer,
    page,
  }) => {
    const platform = await viewer.place("Platform 2");
    await viewer.open("?venue=sample");
    expect((await viewer.picture()).highlighted).toBeLessThan(0.002);

    await viewer.search.pressSequentially("platf");
    await expect(viewer.results.first()).toContainText("Platform");
    await viewer.expectAccessible();
    await viewer.results.filter({ hasText: "Platform 2" }).first().tap();
    await viewer.settled();

    await expect(viewer.floor).toHaveText("2F");
    await expect(viewer.sheet.getByRole("heading")).toHaveText("Platform 2");
    await expect(viewer.sheet.getByRole("heading")).toBeFocused();
    await expect(viewer.sheet).toContainText(/Platform.*Floor2F.*Paid area/);
    await expect(page.locator(".pin .marker-caption")).toBeInViewport();
    expect((await viewer.picture()).highlighted).toBeGreaterThan(0.01);
    expect([viewer.parameter("feature"), viewer.parameter("storey")]).toEqual([
      platform.id,
      platform.storey,
    ]);
    await viewer.expectAccessible();

    await page.goBack();
    await expect(viewer.floor).toHaveText("1F");
    await expect(viewer.sheet).toBeHidden();

    await viewer.open(`?venue=sample&lang=ko&feature=${encodeURIComponent(platform.id)}`);
    await expect(viewer.floor).toHaveText("2F");
    await expect(viewer.sheet.getByRole("heading")).toHaveText("2번 승강장");
  });

  test("categories, zones, restricted rooms and the venue's card", async ({ viewer, page }) => {
    await viewer.open("?venue=sample&storey=2F");
    await viewer.press("Toilets");
    await expect(viewer.results).toHaveCount(3);
    await viewer.results.filter({ hasText: "Women" }).tap();
    await expect(viewer.floor).toHaveText("1F");

    await viewer.choose("Bakery");
    await expect(viewer.sheet).toContainText(/Shop.*ZoneMihon Market/);
    const shop = (await viewer.picture()).highlighted * (await viewer.scale()) ** 2;
    await viewer.choose("Mihon Market");
    const zone = (await viewer.picture()).highlighted * (await viewer.scale()) ** 2;
    expect(zone).toBeGreaterThan(shop * 1.5);

    await viewer.choose("Station office");
    await expect(viewer.sheet).toContainText("No public entry");
    await expect(viewer.button("Directions")).toBeHidden();

    await viewer.search.fill("secret");
    await expect(viewer.sheet).toContainText("Nothing found");

    await viewer.press("About this venue");
    await expect(viewer.sheet).toContainText(/Weekdays05:00-24:30.*holidays05:30-24:00/);
    await expect(page.getByRole("link", { name: "000-0000-0000" })).toHaveAttribute(
      "href",
      "tel:00000000000",
    );
    await expect(page.getByRole("link", { name: "example.com" })).toHaveAttribute(
      "href",
      "https://example.com/",
    );
    await viewer.expectAccessible();
  });

  test("text from the data stays text, and the page runs no script but its own", async ({
    viewer,
    page,
  }) => {
    await viewer.open("?venue=hostile");
    await expect(viewer.label(MARKUP)).toHaveCount(1);
    await viewer.choose(MARKUP);
    await expect(viewer.sheet.getByRole("heading")).toHaveText(MARKUP);
    await expect(page.locator(".pin .marker-caption")).toHaveText(MARKUP);
    await viewer.press("About this venue");
    await viewer.sheet.getByText("javascript:document.title=1").tap();

    await expect(page.locator("img, [href^='javascript' i]")).toHaveCount(0);
    await expect(page).toHaveTitle(`Renamed ${MARKUP}`);

    viewer.tolerated = /Content Security Policy/;
    await page.evaluate(() => {
      const script = document.createElement("script");
      script.textContent = "document.title = 'ran'";
      document.body.append(script);
    });
    await expect(page).toHaveTitle(`Renamed ${MARKUP}`);
  });
});

test.describe("on a desktop", () => {
  test.use({ ...DESKTOP, locale: "ja-JP" });

  test("starts in the browser's language, and searches while an IME composes", async ({
    viewer,
    page,
  }) => {
    await viewer.open("?venue=sample");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("見本中央駅");
    const session = await page.context().newCDPSession(page);
    const compose = (text: string) =>
      session.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      });

    await viewer.search.focus();
    await compose("べーｋ");
    await expect(viewer.results.first()).toContainText("ベーカリー");
    await compose("べーかりー");
    // This Enter belongs to the IME, and must not choose the result.
    await page.keyboard.press("Enter");
    await session.send("Input.insertText", { text: "ベーカリー" });
    await expect(viewer.search).toHaveValue("ベーカリー");
    expect(viewer.parameter("feature")).toBeNull();

    await page.keyboard.press("Enter");
    await expect(viewer.sheet.getByRole("heading")).toHaveText("ベーカリー");
  });

  test("a click on a space's floor selects it, and one beside the building clears it", async ({
    viewer,
    page,
  }) => {
    await viewer.open("?venue=sample&lang=en");
    const { x, y } = await centreOf(viewer.label("Café Komorebi"));
    await page.mouse.click(x - 6, y - 20);
    await expect(viewer.sheet.getByRole("heading")).toHaveText("Café Komorebi");
    await viewer.settled();
    expect((await viewer.picture()).highlighted).toBeGreaterThan(0.002);

    await page.mouse.click(1150, 8);
    await expect(viewer.sheet).toBeHidden();
    await viewer.settled();
    expect((await viewer.picture()).highlighted).toBeLessThan(0.002);
  });

  test("the keyboard alone reaches every control, and a floor's places as a list", async ({
    viewer,
    page,
  }) => {
    await viewer.open("?venue=sample&lang=en&storey=2F");
    const controls = await page.locator("button, input, select, [role=application]").count();
    for (let i = 0; i < controls; i++) {
      await page.keyboard.press("Tab");
      await page.evaluate(() => document.activeElement?.setAttribute("data-reached", ""));
    }
    await expect(page.locator("[data-reached]")).toHaveCount(controls);

    await viewer.button("Places on 2F").press("Enter");
    const places = viewer.sheet.getByRole("listitem");
    await expect(places.filter({ hasText: /^Platform \d/ })).toHaveCount(2);
    await expect(places.filter({ hasText: "Bakery" })).toHaveCount(0);
    await viewer.expectAccessible();
    await viewer.results.first().press("ArrowDown");
    await expect(viewer.results.nth(1)).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(viewer.sheet.getByRole("term").first()).toHaveText("Floor");
    await page.keyboard.press("Escape");
    await expect(viewer.sheet).toBeHidden();
    await expect(viewer.map).toBeFocused();
  });
});
