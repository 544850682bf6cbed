import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pointsOf, read } from "./support.js";

const STOPS = [
  { name: "Zürich & lake", lat: 47.375, lon: 8.5 },
  { name: "Lisbon", lat: 38.75, lon: -9.125 },
  { name: "Oslo", lat: 59.9, lon: 10.75 },
];
const POINTS = "8.5,47.375 -9.125,38.75 10.75,59.9";

const json = JSON.stringify;
const feature = (name, geometry) => ({ type: "Feature", properties: { name, latitude: 1 }, geometry });
const features = STOPS.map(({ name, lat, lon }) =>
  feature(name, { type: "Point", coordinates: [lon, lat, 7] }),
);
const collection = (features, more) => json({ type: "FeatureCollection", features, ...more });
const xml = (write) =>
  STOPS.map((stop) => write({ ...stop, name: stop.name.replace("&", "&amp;") })).join("\n");
const gpxPoints = (tag) =>
  xml(
    ({ name, lat, lon }) =>
      `<${tag} lon='${lon}' lat="${lat}"><name>${name}</name><link><text>a</text></link></${tag}>`,
  );
const gpx = (body) => `<?xml version="1.0"?>\n<gpx><metadata><name>Trip</name></metadata>\n${body}</gpx>`;
const placemarks = xml(
  ({ name, lat, lon }) =>
    `<Placemark><name>${name}</name><Point><coordinates> ${lon},${lat},0 </coordinates></Point></Placemark>`,
);

describe("JSON and XML", () => {
  it.each([
    ["GeoJSON", collection(features)],
    ["a list of features", json(features)],
    ["a list of objects", json(STOPS, null, 2)],
    [
      "numbers as text",
      json(STOPS.map(({ name, lat, lon }) => ({ name, Longitude: `${lon}`, Latitude: `${lat}` }))),
    ],
    [
      "nested fields",
      json({ results: STOPS.map(({ name, lat, lon }) => ({ name, at: { lat, lng: lon } })) }),
    ],
    ["JSON Lines", STOPS.map((stop) => json(stop)).join("\r\n")],
    [
      "GPX waypoints",
      gpx(`${gpxPoints("wpt")}<!-- <wpt lat="1" lon="1"/> --><rte><rtept lat="1" lon="2"/></rte>`),
    ],
    ["a GPX route", gpx(`<rte><name>Way</name>${gpxPoints("rtept")}</rte>`)],
    ["GPX in Latin-1", Buffer.from(gpx(gpxPoints("wpt")), "latin1")],
    ["KML", `<kml><Document><name>Trip</name>${placemarks}</Document></kml>`],
  ])("reads %s", (_, file) => {
    const { points, rows, unit, warnings } = read(file);
    expect([points.join(" "), unit, warnings]).toEqual([POINTS, "km", []]);
    expect(rows.map(({ name }) => name)).toEqual(STOPS.map(({ name }) => name));
  });

  it("reads pairs as points on a plane, until it is told that they are degrees", () => {
    const file = json(STOPS.map(({ lat, lon }) => [lon, lat]));
    expect(read(file).warnings).toEqual([expect.stringContaining("--lat 2 --lon 1")]);
    expect(read(file, { lat: 2, lon: 1 }).unit).toBe("km");
    expect(pointsOf(file, { lat: 2, lon: 1 })).toBe(POINTS);
  });

  it("reads each point of a MultiPoint, and a national grid as a plane", () => {
    const grid = { crs: { properties: { name: "urn:ogc:def:crs:EPSG::27700" } } };
    const points = {
      type: "MultiPoint",
      coordinates: [
        [530000, 180000],
        [530003, 180004],
      ],
    };
    expect(read(collection([feature("A", points)], grid)).distance(0, 1)).toBe(5);
  });

  it("leaves out features that are not points, by name", () => {
    const others = [
      feature("Lost", null),
      feature("Road", {
        type: "LineString",
        coordinates: [
          [1, 2],
          [3, 4],
        ],
      }),
    ];
    const { size, warnings } = read(collection([...features, ...others]));
    expect([size, warnings]).toEqual([3, [expect.stringContaining('"Lost" (item 4), "Road" (item 5)')]]);
  });

  it.each([
    [json(STOPS).slice(0, -5), "the file is not valid JSON"],
    ["[]", "the list of places is empty"],
    [json({ a: STOPS, b: STOPS }), 'found several: "a", "b"'],
    [json([{ town: "Oslo" }]), "Item 1: expected the fields latitude and longitude"],
    [json(STOPS).replace("59.9", "159.9"), "Item 3: the latitude must be a number from -90 to 90"],
    ["[[1, 2], [3, 4, 5]]", "Item 2: expected [x, y]"],
    [collection([feature("Lost", null)]), "the GeoJSON has no points"],
    [gpx(gpxPoints("wpt")).replace("Oslo</name>", "Oslo"), "Line 5: the XML is not valid"],
    [gpx(gpxPoints("wpt")).replace("</gpx>", ""), "the XML is not valid"],
    [gpx(`<trk><trkseg>${gpxPoints("trkpt")}</trkseg></trk>`), "A recorded track is not read"],
  ])("names the cause of a fault (%#)", (file, message) => {
    expect(() => read(file)).toThrow(message);
  });
});

describe("a table of distances", () => {
  const distancesOf = (file) => {
    const { rows, distance } = read(file);
    return rows.map((_, i) => rows.map((_, j) => distance(i, j)).join(" ")).join("\n");
  };
  const ONE_WAY = "0 12.5 3\n14 0 7\n11 8 0";
  const SYMMETRIC = "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0";

  it.each([
    ONE_WAY,
    ONE_WAY.replaceAll(" ", ", "),
    ONE_WAY.replace(".", ","),
    `3\n${ONE_WAY}`,
    "Minutes by car\n\n,A,B,C\nA,0,12.5,3\nB,14,0,7\nC,11,8,0\n",
    "from/to;A;B;C\nC;11;8;-\nA;-;12,5;3\nB;14;-;7\n",
    "A,B,C\nA,0,12.5,3\nB,14,0,7\nC,11,8,0",
    ",0,1,2\n0,0,12.5,3\n1,14,0,7\n2,11,8,0",
    ",x,y,z\nx,0,12.5,3\ny,14,0,7\nz,11,8,0",
    "A\tB\tC\n9999\t12.5\t3\n14\t9999\t7\n11\t8\t9999",
    "New York,,12.5,3\nBoston,14,,7\nSalem,11,8,",
    ",NYC,BOS,SAL\nNew York,0,12.5,3\nBoston,14,0,7\nSalem,11,8,0",
    json({
      durations: [
        [0, 12.5, 3],
        [14, 0, 7],
        [11, 8, 0],
      ],
    }),
  ])("is read from %j", (file) => expect(distancesOf(file)).toBe(ONE_WAY));

  it.each(["0\n1,0\n2,4,0\n3,5,6,0", "0,1,2,3\n,0,4,5\n,,0,6\n,,,0", ",A,B,C,D\nA\nB,1\nC,2,4\nD,3,5,6"])(
    "is mirrored from the half in %j",
    (file) => expect(distancesOf(file)).toBe(SYMMETRIC),
  );

  it("has a missing road for an empty cell, and names its places", () => {
    const file = ",A,B,C\nA,0,,3\nB,14,0,NA\nC,11,8,0";
    expect(distancesOf(file)).toBe("0 Infinity 3\n14 0 Infinity\n11 8 0");
    expect(read(file).rows).toEqual([{ name: "A" }, { name: "B" }, { name: "C" }]);
    expect(distancesOf("0,NA,2\nNA,0,3\n2,3,0")).toBe("0 Infinity 2\nInfinity 0 3\n2 3 0");
  });

  it.each([
    ["0 0 0\n1 0 3\n2 4 0", "0,0 0,3 4,0"],
    ["1 2 3\n2 5 5\n3 7 1", "2,3 5,5 7,1"],
    ["1 0 0\n2 5 5\n3 2 1\n4 7 2", "0,0 5,5 2,1 7,2"],
    ["[[1, 2], [1, 5], [2, 7]]", "1,2 1,5 2,7"],
  ])("is not taken from the points in %j", (file, points) => expect(pointsOf(file)).toBe(points));

  it("is read rightly, symmetric or not, wherever its names are", () => {
    const square = (size) =>
      fc.array(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: size, maxLength: size }), {
        minLength: size,
        maxLength: size,
      });
    const naming = fc.constantFrom(
      (k) => `Stop ${k}`,
      String,
      (k) => `${100 + 7 * k}`,
    );
    const property = fc.property(
      fc.integer({ min: 4, max: 6 }).chain(square),
      fc.tuple(fc.boolean(), fc.boolean(), fc.boolean(), naming, fc.constantFrom(",", ";", "\t")),
      (numbers, [isSymmetric, hasHeader, hasColumn, nameOf, delimiter]) => {
        // Numbers as names on the left alone would be a table with a column too many.
        fc.pre(hasHeader || !hasColumn || nameOf(0) === "Stop 0");
        const matrix = numbers.map((row, i) =>
          row.map((cost, j) => (i === j ? 0 : isSymmetric && j < i ? numbers[j][i] : cost)),
        );
        const header = hasHeader ? [[...(hasColumn ? [""] : []), ...matrix.map((_, k) => nameOf(k))]] : [];
        const lines = [...header, ...matrix.map((row, k) => (hasColumn ? [nameOf(k), ...row] : row))];
        const file = lines.map((cells) => cells.join(delimiter)).join("\n");
        expect(distancesOf(file)).toBe(matrix.map((row) => row.join(" ")).join("\n"));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each([
    [
      ",A,B,C\nA,0,1,3\nB,14,0,7 km\nC,11,8,0",
      'Line 3: the distance to place 3 must be a number, but got "7 km"',
    ],
    [",A,B,C\nA,0,1,3\nB,14,0,7,5\nC,11,8,0", "Line 3: expected 3 distances, but got 4"],
    [",A,B,C\nA,0,1,3\nB,14,0,7\nC,11,8,0\nTotal,25,9,10", 'Line 5: the row "Total" has no column'],
    [",7,3\n7,,4\n3,4,", "Line 1: the first row could hold names or distances"],
    [",A,B,C\nA,0,1,3\nB,14,0,7", 'Line 1: the column "C" has no row'],
    [",A,B,C\nA,0,1,3\nB,14,0\nC,11,8,0", "Line 3: expected 3 distances, but got 2"],
  ])("names the cause of a fault (%#)", (file, message) => {
    expect(() => read(file)).toThrow(message);
  });
});
