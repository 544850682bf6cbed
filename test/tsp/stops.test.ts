import { describe, expect, it } from "vitest";
import { readStops } from "../../examples/support/stops/read-stops.js";

const PLACES = "name,lat,lon\nZürich,47.375,8.5\nLisbon,38.75,-9.125\nOslo,59.9,10.75\n";
const BARE = "1200.5 30\n-40 2500.75\n7 8\n";

const read = (file, headings) => readStops(Buffer.from(file), "stops.csv", headings);
const pointsOf = (file, headings) => read(file, headings).problem.points.join(" ");
const headed = (header) => PLACES.replace("name,lat,lon", header);

describe("the files that npm start reads", () => {
  it.each([
    ["nothing special", PLACES],
    ["semicolons and decimal commas", PLACES.replaceAll(",", ";").replaceAll(".", ",")],
    ["quoted decimal commas", PLACES.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"')],
    [
      "tabs in UTF-16",
      Buffer.from(`\ufeff${PLACES.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le"),
    ],
    ["a legacy code page", Buffer.from(PLACES, "latin1")],
    ["a title that names the columns", `sep=,\nStops by lat, lon\n,,\n${PLACES}`],
    ["empty rows", PLACES.replaceAll("\n", "\n,,\n\n")],
    ["spaces only", PLACES.replaceAll(",", "  ")],
    ["prefixes", headed("long_name,stop_lat,stop_lon")],
    ["capitals and units", headed("Salon, LATITUDE (°N), LONG (°E)")],
    ["joined words", headed("flat,decimalLatitude,decimalLongitude")],
    ["joined capitals", headed("NAME,GPSLAT,GPSLNG")],
    ["minutes and hemispheres", PLACES.replace("38.75,-9.125", "38°45′ N,9° 7′ 30″W")],
  ])("gives the same places with %s", (_, file) => {
    expect(pointsOf(file)).toBe("8.5,47.375 -9.125,38.75 10.75,59.9");
    expect(read(file).isGlobe).toBe(true);
  });

  it("takes the headings that the user names", () => {
    expect(pointsOf(headed("Ort,Breite,Länge"), ["breite", "Länge"])).toBe(pointsOf(PLACES));
  });

  it.each([
    BARE,
    `3\n${BARE}EOF\n`,
    "# three\n 2\t-40\t2500.75\n 1\t1200.5\t30\n 3\t7\t8",
    BARE.replaceAll(" ", ", "),
    BARE.replaceAll(".", ","),
    `x y\n${BARE}`,
    "max;pos_Y;pos_X\n1;30;1.200,5\n1;2.500,75;-40\n1;8;7",
  ])("gives the same points for %j", (file) => {
    expect(pointsOf(file)).toBe("1200.5,30 -40,2500.75 7,8");
  });

  it.each([
    [PLACES.replace("38.75", ""), "Line 3: the latitude is missing"],
    [
      PLACES.replace("Zürich", '"Zü\nrich"').replace("10.75", "n/a"),
      'Line 5: the longitude must be a number from -180 to 180, but got "n/a"',
    ],
    [PLACES.replace("59.9", "139.7"), "Are latitude and longitude swapped?"],
    [PLACES.replace("59.9", "59.9 W"), "Line 4: the latitude must be"],
    [PLACES.replace("59.9", "59,9"), "Line 4: the row has 4 cells, but the header has 3"],
    [PLACES.replace("Lisbon", '"Lisbon'), "Line 3: a quotation mark is never closed"],
    [headed("a_lat,a_lon,b_lat,b_lon"), 'could be "a_lat" and "a_lon", or "b_lat" and "b_lon"'],
    [headed("name,north,east"), "Line 1: expected a header with latitude and longitude"],
    ["lat,lon\n", "Line 1: no places follow"],
    ['x,y\n"1,234",5', 'Line 2: x is "1,234", which could be thousands or decimals'],
    ["id,x,y\n1,1,2\n2,3,4\nTotal,4,6", 'Line 4: the row "Total" sums up the others'],
    [`4\n${BARE}`, 'Line 1: the count is "4", but 3 lines'],
    [`${BARE}4 5 6`, "Line 4: expected 2 numbers, as on line 1"],
    ["0.5 1 2\n1.5 3 4", "Line 1: the first of three numbers must be a whole id"],
    ["PK\x03\x04", "Save the sheet as CSV"],
    ["\n", "the file is empty"],
  ])("names the cause of a fault (%#)", (file, message) => {
    expect(() => read(file)).toThrow(message);
  });

  it("writes cells back as they came, but no formula", () => {
    const file = 'zip,note,x,y\n007,"=SUM(1,2)",-1.50,2\n010,"a ""b""",3,-4\n@c,-1+2,5,6\n';
    expect(String(read(file).reorder([1, 0, 2]))).toBe(
      `zip,note,x,y\n010,"a ""b""",3,-4\n007,"'=SUM(1,2)",-1.50,2\n'@c,'-1+2,5,6\n`,
    );
  });

  it("writes a legacy code page back byte for byte", () => {
    const file = Buffer.from(PLACES.replace("Oslo", "\xce\xf1\xeb\x80"), "latin1");
    expect(read(file).reorder([0, 1, 2])).toEqual(file);
  });
});
