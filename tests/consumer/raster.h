#ifndef RASTER_H
#define RASTER_H

#include <rastercheck/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Fills a triangle in its first colour: four fractional bits, half centres, the top-left rule. */
void raster_fill(rastercheck_canvas* canvas, const rastercheck_vertex v[3]);

#ifdef __cplusplus
}
#endif

#endif
