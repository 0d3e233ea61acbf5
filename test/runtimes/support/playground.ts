// What a user does in the playground. Each step ends when the page shows its answer.

export async function visit(opening) {
  const { page, fetched } = await opening;
  const answered = () =>
    page.evaluate(async () => {
      while (document.querySelector("#result").ariaBusy !== "false")
        await new Promise((wake) => setTimeout(wake, 5));
    });
  const step =
    (action) =>
    async (...args) => {
      await action(...args);
      await answered();
    };
  const text = (selector) => page.$eval(selector, (node) => node.textContent);
  const texts = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent));

  /** Enters the values in turn, with no time for an answer between them or after. */
  const enter = (selector, ...values) =>
    page.$eval(
      selector,
      (field, all) => {
        for (const value of all) {
          field.value = value;
          field.dispatchEvent(new Event("input"));
        }
      },
      values,
    );

  async function drop(name, bytes) {
    await page.evaluate(
      (fileName, base64) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.fromBase64(base64)], fileName));
        document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
      },
      name,
      bytes.toString("base64"),
    );
    await page.waitForFunction(
      (start) => document.querySelector("#input-note").textContent.startsWith(start),
      {},
      name,
    );
  }

  await answered();
  return {
    page,
    fetched,
    text,
    texts,
    enter,
    output: () => text("#output"),
    fill: step(enter),
    drop: step(drop),
    click: step((selector) => page.click(selector)),
    choose: step((tool) => page.click(`#tools [value=${tool}]`)),
    press: step((key) => page.keyboard.press(key)),
    /** For each mark in an editor, the text between it and the one before, and the text under it. */
    marks: (editor = "#input") =>
      page.$$eval(`.editor:has(${editor}) mark`, (marks) =>
        marks.map((mark) => [mark.previousSibling.textContent, mark.textContent]),
      ),
  };
}
