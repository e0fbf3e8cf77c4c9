#include "raster.h"

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  raster_fill(canvas, v);
}
