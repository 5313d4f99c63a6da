# Writes holidays.json: the dates of Easter from the timeDate package, and of the lunar new year from a published table of month lengths.
# The table is read from the npm package solarlunar. The project's own dates were computed astronomically, by lunar-javascript.
# Run from the project's root, with that package unpacked in FOLDER: Rscript test/core/reference/holidays.R FOLDER
library(jsonlite)
folder <- normalizePath(commandArgs(TRUE)[1])
lunar <- "
  const loaded = require(process.argv[1] + '/dist/solarlunar.cjs');
  const calendar = loaded.default ?? loaded;
  for (let year = 1901; year <= 2100; year++) {
    const { cYear, cMonth, cDay } = calendar.lunar2solar(year, 1, 1);
    console.log(new Date(Date.UTC(cYear, cMonth - 1, cDay)).toISOString().slice(0, 10));
  }"
write(toJSON(list(
  versions = list(timeDate = format(packageVersion("timeDate")), solarlunar = fromJSON(file.path(folder, "package.json"))$version),
  easter = format(timeDate::Easter(1850:2150)),
  lunar = system2("node", c("-e", shQuote(lunar), shQuote(folder)), stdout = TRUE)
), auto_unbox = TRUE), "test/core/reference/holidays.json")
