// Follows a story and steps through the run, and leaves what it saw in the title for page_test.go.
{
  /** @param {string} key */
  const press = (key) => {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    draw();
  };
  /** @param {string} selector */
  const texts = (selector) => [...document.querySelectorAll(selector)].map((found) => found.textContent);
  const look = () => ({
    position: texts("#position")[0], told: texts("#story .here")[0], line: texts("#source .here")[0],
    variables: texts("#variables > div"), monitors: texts("#monitors > div"), processes: texts("#processes > div"),
  });
  /** @type {string[]} */
  const written = [];
  const fillText = pen.fillText.bind(pen);
  pen.fillText = (text, x, y) => {
    written.push(text);
    fillText(text, x, y);
  };
  const report = () => {
    const opensWhole = xOf(storyRows[0].step.from) >= view.names && xOf(run.steps) < view.width;
    const story = storyRows.map(({ row }) => {
      row.click();
      return look();
    });
    byId("first").click();
    const forward = [look()];
    while (stepper.step < run.steps) {
      press(".");
      forward.push(look());
    }
    const back = [look()];
    while (stepper.step > 0) {
      byId("back").click();
      back.unshift(look());
    }
    press("1");
    press("End");
    return { opensWhole, story, forward, back, written, hints: texts("#hints p") };
  };
  try {
    document.title = `seen:${encodeURIComponent(JSON.stringify(report()))}`;
  } catch (error) {
    document.title = `seen:${encodeURIComponent(JSON.stringify({ error: String(error) }))}`;
  }
}
