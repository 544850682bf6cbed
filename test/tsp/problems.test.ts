import { describe, expect, it } from "vitest";
import {
  functionProblem,
  geoProblem,
  matrixProblem,
  parseTsplib,
  pathLength,
  pointsProblem,
  tourLength,
} from "../../src/tsp/index.js";

const triangle = pointsProblem([[0, 0], { x: 1.5, y: 0 }, Float64Array.of(1.5, 2)]);

describe("problems", () => {
  it("measures straight lines without rounding", () => {
    expect(triangle.distance(0, 2)).toBe(2.5);
    expect(triangle.points.join(" ")).toBe("0,0 1.5,0 1.5,2");
  });

  it("measures great circles, across the date line and to the antipode", () => {
    const { distance, points } = geoProblem([
      [0, 179.5],
      { latitude: 0, longitude: -179.5 },
      [90, 0],
      [-90, 7],
    ]);
    expect(distance(0, 1)).toBeCloseTo(111.195, 3);
    expect(distance(0, 2)).toBeCloseTo(10007.557, 3);
    expect(distance(2, 3)).toBeCloseTo(20015.114, 3);
    expect(points[0]).toEqual([179.5, 0]);
  });

  const point = (lat, lon) => ({ type: "Point", coordinates: [lon, lat, 35] });
  const feature = (lat, lon) => ({ type: "Feature", properties: {}, geometry: point(lat, lon) });
  const parisToRome = (form) => [form(48.8566, 2.3522), form(41.9028, 12.4964)];
  const geom =
    "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 48.8566 2.3522\n2 41.9028 12.4964";

  it.each([
    ["lat and lon", parisToRome((lat, lon) => ({ lat, lon }))],
    ["lat and lng", parisToRome((lat, lng) => ({ name: "a capital", lat, lng }))],
    ["GeoJSON points", parisToRome(point)],
    ["GeoJSON features", parisToRome(feature)],
    ["a GeoJSON collection", { type: "FeatureCollection", features: parisToRome(feature) }],
    ["text", parisToRome((lat, lon) => ({ lat: `${lat}`, lon: ` ${lon} ` }))],
    ["longitudes beyond 180", parisToRome((lat, lon) => [lat, lon + 340])],
    ["a problem's own points", geoProblem(parisToRome((...pair) => pair)).points],
    ["some of them", geoProblem([[0, 0], ...parisToRome((...pair) => pair)]).points.slice(1)],
    ["a TSPLIB file's points", parseTsplib(geom).points],
  ])("reads places as %s", (_, places) => {
    expect(geoProblem(places).distance(0, 1)).toBeCloseTo(1105.3, 1);
  });

  it("takes null and Infinity for missing roads", () => {
    const rows = [
      [null, null],
      [Infinity, 0],
    ];
    for (const { distance } of [matrixProblem(rows), functionProblem(2, (i, j) => rows[i][j])]) {
      expect([distance(0, 1), distance(1, 0)]).toEqual([Infinity, Infinity]);
    }
  });

  it("copies a matrix, passes over its diagonal and notices one-way distances", () => {
    const matrix = [[Infinity, 1], Int32Array.of(2, 0)];
    const { distance, symmetric } = matrixProblem(matrix);
    matrix[0][1] = 7;
    expect([distance(0, 0), distance(0, 1), distance(1, 0), symmetric]).toEqual([0, 1, 2, false]);
  });

  it.each([
    [() => pointsProblem([]), "The length of points must be an integer from 1"],
    [() => pointsProblem("0 0"), "points must be an array"],
    [() => pointsProblem([{ x: 0, y: 0 }, [1, NaN]]), "The y of points[1] must be a finite number"],
    [() => pointsProblem([[1e200, 0]]), "The x of points[0]"],
    [() => pointsProblem([[1, 2, 3]]), "points[0] must be [x, y] or { x, y }"],
    [() => geoProblem([{ lat: "", lon: "2" }]), 'from -90 to 90, but got ""'],
    [() => geoProblem([[91, 0]]), "The latitude of places[0] must be a finite number from -90 to 90"],
    [() => geoProblem([{ lat: 139.7, lng: 35.7 }]), "Are latitude and longitude swapped?"],
    [() => geoProblem([{ x: 1, y: 2 }]), "places[0] must be [latitude, longitude], "],
    [
      () => geoProblem([{ geometry: { type: "LineString", coordinates: [] } }]),
      'places[0].geometry.type must be "Point"',
    ],
    [
      () =>
        matrixProblem([
          [0, -Infinity],
          [1, 0],
        ]),
      "matrix[0][1] must be a finite number",
    ],
    [
      () =>
        matrixProblem([
          [0, Number.MAX_VALUE],
          [1, 0],
        ]),
      "or Infinity for a missing road",
    ],
    [() => geoProblem([{ latitude: 0, longitude: -361 }]), "The longitude of places[0]"],
    [() => matrixProblem([[0, 1], [1]]), "matrix[1] must be a row of 2 numbers"],
    [
      () => matrixProblem([Float64Array.of(0, NaN), [1, 0]]),
      "matrix[0][1] must be a finite number, but got NaN",
    ],
    [() => matrixProblem(new Array(5001)), "from 1 to 5000"],
    [() => functionProblem(0, Math.min), "size must be an integer"],
    [() => functionProblem(3, 5), "distance must be a function"],
    [() => functionProblem(3, Math.min, { symetric: true }), 'Did you mean "symmetric"'],
    [() => triangle.distance(1, 3), "j must be an integer from 0 to 2"],
  ])("refuses bad input by position (%#)", (make, message) => {
    expect(make).toThrow(message);
  });
});

describe("tourLength", () => {
  it("has a twin for open paths", () => {
    expect([pathLength(triangle, [0, 1, 2]), pathLength(triangle, [1, 2, 0])]).toEqual([3.5, 4.5]);
    expect(() => pathLength(triangle, [0, 1, 1])).toThrow("repeats 1");
  });

  it("loses no short leg beside a long one, and is Infinity with a missing road", () => {
    const withFirstLeg = (cost) => functionProblem(5, (i) => (i === 0 ? cost : 0.5));
    expect(tourLength(withFirstLeg(2 ** 53), [0, 1, 2, 3, 4])).toBe(2 ** 53 + 2);
    expect(tourLength(withFirstLeg(null), [0, 1, 2, 3, 4])).toBe(Infinity);
  });

  it("closes the tour, in the direction given", () => {
    const oneWay = functionProblem(3, (i, j) => (j === (i + 1) % 3 ? 1 : 10));
    expect(tourLength(triangle, Int32Array.of(2, 0, 1))).toBe(6);
    expect([tourLength(oneWay, [0, 1, 2]), tourLength(oneWay, [0, 2, 1])]).toEqual([3, 30]);
    expect(tourLength({ size: 1, distance: () => 9999 }, [0])).toBe(0);
  });

  it.each([
    [[0, 1], "an ordering of 0 to 2"],
    [[1, 2, 3], "position 2"],
    [[0, 1, 1], "repeats 1 at position 2"],
    [[0, "1", 2], "position 1"],
  ])("refuses %j", (tour, message) => {
    expect(() => tourLength(triangle, tour)).toThrow(message);
  });
});
