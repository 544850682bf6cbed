// The script of each worker in the triangles' pool.
import { servePool } from "chiasma/browser";
import { pictureError, sampleTarget, type Triangles } from "../objectives/triangles.js";

const target = sampleTarget();
servePool((picture: Triangles) => pictureError(picture, target));
