/** A reporter that ends a run with the suites that `describeShared` had no data for. */
export const skippedSuites = {
  onTestRunEnd(files) {
    const titles = files.flatMap((file) => [...file.children.allTests()].map(({ name }) => name));
    const names = new Set(titles.flatMap((title) => /^.*(?= \(needs npm run suites\)$)/.exec(title) ?? []));
    if (names.size === 0) return;
    const list = [...names].sort().map((name) => `  ${name}\n`);
    console.log(
      `Skipped, because their public data is not here:\n${list.join("")}To fetch it: npm run suites`,
    );
  },
};
