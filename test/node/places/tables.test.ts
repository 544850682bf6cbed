import { describe, expect, it } from "vitest";
import { readSheet } from "../../../src/node/places/formats.js";
import { formatRows } from "../../../src/node/places/table.js";
import { pointsOf, read } from "./support.js";

const PLACES = "name,lat,lon\nZürich,47.375,8.5\nLisbon,38.75,-9.125\nOslo,59.9,10.75\n";
const BARE = "1200.5 30\n-40 2500.75\n7 8\n";

const headed = (header) => PLACES.replace("name,lat,lon", header);

function writtenBack(bytes) {
  const { header, rows, delimiter, encode } = readSheet(bytes, "places.csv");
  return encode(formatRows([header, ...rows], delimiter));
}

describe("tables of places", () => {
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
    ["longitudes from 0 to 360", PLACES.replace("-9.125", "350.875")],
    ...[
      "Latitud,Longitud",
      "Latitudine,Longitudine",
      "Breite,Länge",
      "geogr. Breitengrad,geogr. Laengengrad",
      "Breedtegraad,Lengtegraad",
      "Breddegrad,Længdegrad",
      "Leveysaste,Pituusaste",
      "Szerokość geograficzna,Długość geograficzna",
      "Zeměpisná šířka,Zeměpisná délka",
      "Szélesség,Hosszúság",
      "Широта,Долгота",
      "Γεωγραφικό πλάτος,Γεωγραφικό μήκος",
      "Enlem,Boylam",
    ].map((headings) => [headings, headed(`name,${headings}`)]),
    ["Polish in Windows-1250", Buffer.from(headed("name,Szeroko\x9c\xe6,D\xb3ugo\x9c\xe6"), "latin1")],
    [
      "Russian in Windows-1251",
      Buffer.from(headed("name,\xd8\xe8\xf0\xee\xf2\xe0,\xc4\xee\xeb\xe3\xee\xf2\xe0"), "latin1"),
    ],
    ["minutes and hemispheres", PLACES.replace("38.75,-9.125", "38°45′ N,9° 7′ 30″W")],
  ])("gives the same places with %s", (_, file) => {
    expect(pointsOf(file)).toBe("8.5,47.375 -9.125,38.75 10.75,59.9");
    expect(read(file).unit).toBe("km");
  });

  it("takes the headings that the user names", () => {
    expect(pointsOf(headed("Ort,Nord,Öst"), { lat: "nord", lon: "Öst" })).toBe(pointsOf(PLACES));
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
    ["lat,lon\n1,\n,2", "Line 2: neither this place nor any other has both coordinates"],
    [
      PLACES.replace("Zürich", '"Zü\nrich"').replace("10.75", "1O.75"),
      'Line 5: the longitude must be a number from -360 to 360, but got "1O.75"',
    ],
    [PLACES.replace("59.9", "139.7"), "Are latitude and longitude swapped?"],
    [PLACES.replace("59.9", "59.9 W"), "Line 4: the latitude must be"],
    [PLACES.replace("59.9", "59,9"), "Line 4: the row has 4 cells, but the header has 3"],
    [PLACES.replace("Lisbon", '"Lisbon'), "Line 3: a quotation mark is never closed"],
    [headed("a_lat,a_lon,b_lat,b_lon"), 'could be "a_lat" and "a_lon", or "b_lat" and "b_lon"'],
    [
      headed("name,north,east"),
      "Line 1: expected a square table of distances, or a header with latitude and longitude",
    ],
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

  it("prefers x and y to words that may mean a parcel's width and length", () => {
    expect(pointsOf("Breite;Länge;X;Y\n1;2;300;400")).toBe("300,400");
  });

  it.each([
    ["no header", PLACES.replace(/.*\n/, ""), 2, 3],
    ["a header", headed("a,b,c"), "2", "3"],
    ["decimal commas", "3\n# lon lat\n8,5 47,375\n-9,125 38,75\n10,75 59,9\nEOF", 2, 1],
  ])("takes columns by number, with %s", (_, file, lat, lon) => {
    expect(read(file, { lat, lon })).toMatchObject({ unit: "km", points: read(PLACES).points, skipped: [] });
  });

  it.each([
    [{ lat: "lat" }, "Give lat together with lon"],
    [{ lat: 1, lon: 2, x: 1, y: 2 }, "or else x together with y"],
    [{ lat: 0, lon: 1 }, "lat must be a heading, or a column's number from 1, but got 0"],
    [{ x: 2, y: "2" }, "x and y name the same column"],
    [{ lat: 7, lon: 8 }, "no row has numbers in columns 7 and 8"],
    [{ lat: "a", lon: "b" }, 'expected a header with "a" and "b"'],
    [{ latt: 1 }, 'Did you mean "lat"'],
  ])("refuses the options %j", (options, message) => {
    expect(() => read(PLACES, options)).toThrow(message);
  });

  it("counts, names and keeps the rows that have no coordinates", () => {
    const { rows, skipped, warnings } = read(`${PLACES.replace("38.75", "")}Atlantis,NA,#DIV/0!\nMu\n`);
    expect(rows.map(({ name }) => name)).toEqual(["Zürich", "Oslo"]);
    expect(skipped).toEqual([
      { name: "Lisbon", lat: "", lon: "-9.125" },
      { name: "Atlantis", lat: "NA", lon: "#DIV/0!" },
      { name: "Mu" },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(
        /^3 of 5 rows .*: "Lisbon" \(line 3\), "Atlantis" \(line 5\), "Mu" \(line 6\)\.$/,
      ),
    ]);
  });

  it.each([
    [headed("name,Y,X"), 'say so with --lat "Y" --lon "X". '],
    ["139.7 35.7\n135.5 34.7\n", "say so with --lat 2 --lon 1. "],
    ["1 47.3 8.5\n2 38.7 -9.1\n", "say so with --lat 3 --lon 2 or with --lat 2 --lon 3. "],
    [`${PLACES}Nowhere,0,0\n`, 'longitude 0, in the Atlantic Ocean, for "Nowhere" (line 5)'],
  ])("warns of numbers that may not be what they seem (%#)", (file, message) => {
    expect(read(file).warnings).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    [PLACES],
    [BARE],
    ["10 20\n30 40"],
    ["0.25 0.5\n0.75 0.125"],
    [headed("name,Y,X"), { x: "X", y: "Y" }],
  ])("has no warning for %j", (file, options) => expect(read(file, options).warnings).toEqual([]));

  it("writes cells back as they came, but no formula", () => {
    const file = 'zip,note,x,y\n007,"=SUM(1,2)",-1.50,2\n010,"a ""b""",3,-4\n@c,-1+2,5,6\n';
    expect(String(writtenBack(Buffer.from(file)))).toBe(
      `zip,note,x,y\n007,"'=SUM(1,2)",-1.50,2\n010,"a ""b""",3,-4\n'@c,'-1+2,5,6\n`,
    );
  });

  it("writes a legacy code page back byte for byte", () => {
    const file = Buffer.from(PLACES.replace("Oslo", "\xce\xf1\xeb\x80\x81\xff"), "latin1");
    expect(writtenBack(file)).toEqual(file);
  });
});
